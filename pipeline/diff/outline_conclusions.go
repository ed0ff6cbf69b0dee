package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A line words one or more conclusions of one file.
type line struct {
	path, text  string
	conclusions int
}

// conclusions gives the answer, and then each kind by file. The headline has the claims.
func (o *outliner) conclusions() []Item {
	var list []Item
	for _, c := range o.ofKind(answer) {
		list = append(list, Item{"The answer", []string{"was: " + c.Changes[0].Old, "now: " + c.Changes[0].New}})
	}
	var left []string
	room := fewConclusions
	for _, kind := range []Kind{winner, test, other} {
		group, share := o.ofKind(kind), room
		if kind == winner {
			share -= min(len(o.ofKind(test)), fewNames) // so that many first places do not hide every test
		}
		lines := o.lines(kind, group)
		lines = spread(lines, o.shown(max(share, 0), len(lines)))
		room -= len(lines)
		omitted := len(group)
		for i, l := range lines {
			if i == 0 || l.path != lines[i-1].path {
				noun := kindNouns[kind]
				list = append(list, Item{Text: fmt.Sprintf("%s%ss in %s", strings.ToUpper(noun[:1]), noun[1:], l.path)})
			}
			list[len(list)-1].Details = append(list[len(list)-1].Details, l.text)
			omitted -= l.conclusions
		}
		if omitted > 0 {
			left = append(left, count(omitted, kindNouns[kind]))
		}
	}
	if len(left) > 0 {
		list = append(list, Item{Text: "Not shown: " + strings.Join(left, ", ")})
	}
	return list
}

// lines words conclusions of one kind. A summary puts first the tests that name the better of two.
func (o *outliner) lines(kind Kind, group []Conclusion) []line {
	if kind == winner && !o.all {
		return contests(group)
	}
	var telling, rest []line
	for _, c := range group {
		if o.all || c.concerns("better", "decision") {
			telling = append(telling, line{c.Path, c.Text, 1})
		} else {
			rest = append(rest, line{c.Path, c.Text, 1})
		}
	}
	return append(telling, rest...)
}

// contests gives one line to those who gained and lost one first place. The last column of the key names them.
func contests(group []Conclusion) []line {
	type contest struct{ path, place string }
	var order []contest
	gained, lost := map[contest][]string{}, map[contest][]string{}
	for _, c := range group {
		last, v := len(c.Row)-1, c.Changes[slices.IndexFunc(c.Changes, isFirstPlace)]
		k := contest{c.Path, strings.TrimPrefix(cmp.Or(qualities[v.Column], "first rank"), "the ")}
		if last > 0 {
			k.place += ", " + rowLabel(c.Key[:last], c.Row[:last])
		}
		if len(gained[k])+len(lost[k]) == 0 {
			order = append(order, k)
		}
		if v.New == firstPlaces[v.Column] {
			gained[k] = append(gained[k], c.Row[last])
		} else {
			lost[k] = append(lost[k], c.Row[last])
		}
	}
	var lines []line
	for _, k := range order {
		var events []string
		if len(gained[k]) > 0 {
			events = append(events, "gained by "+strings.Join(gained[k], " and "))
		}
		if len(lost[k]) > 0 {
			events = append(events, "lost by "+strings.Join(lost[k], " and "))
		}
		lines = append(lines, line{k.path, k.place + ": " + strings.Join(events, ", "), len(gained[k]) + len(lost[k])})
	}
	return lines
}

// spread keeps n lines, by file. It takes up to three from each file in turn, so that one file does not
// hide the others, and last those that repeat another file's.
func spread(lines []line, n int) []line {
	const turn = 3
	rounds, order := make([]int, len(lines)), make([]int, len(lines))
	seen, inFile, firstOf := map[string]bool{}, map[string]int{}, map[string]int{}
	for i, l := range lines {
		if _, known := firstOf[l.path]; !known {
			firstOf[l.path] = i
		}
		if order[i], rounds[i] = i, len(lines); !seen[l.text] {
			rounds[i] = inFile[l.path] / turn
			inFile[l.path]++
		}
		seen[l.text] = true
	}
	slices.SortStableFunc(order, func(a, b int) int { return rounds[a] - rounds[b] })
	order = order[:n]
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(firstOf[lines[a].path]-firstOf[lines[b].path], a-b) })
	kept := make([]line, n)
	for i, at := range order {
		kept[i] = lines[at]
	}
	return kept
}
