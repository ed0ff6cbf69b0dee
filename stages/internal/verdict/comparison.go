package verdict

import (
	"fmt"
	"slices"
	"strings"

	"ceed/internal/table"
	"ceed/internal/typeset"
	"ceed/stages/internal/plan"
)

// answer gives the one sentence that a reader wants first.
func (e evidence) answer() {
	own := e.standing.Where("algorithm", e.subject)
	switch {
	case e.subject != "" && own.Len() > 0:
		e.answerOnSubject(own)
	case e.meanRanks.Len() > 0:
		e.answerAcrossProblems()
	case len(e.standing.Distinct("problem")) == 1:
		e.say(TopicAnswer, "", "%s", e.describeProblem(e.standing))
	}
}

func beatsAll(standing table.Row) bool {
	return standing.Text("ties") == "0" && standing.Text("losses") == "0"
}

func (e evidence) answerOnSubject(own *table.Table) {
	var won, lost []string
	for _, row := range own.Rows() {
		if beatsAll(row) {
			won = append(won, row.Text("problem"))
		} else if row.Text("losses") != "0" {
			lost = append(lost, row.Text("problem"))
		}
	}
	field := fmt.Sprintf("the best of the %d algorithms", len(e.standing.Distinct("algorithm")))
	of := typeset.Count(own.Len(), "problem")
	clearWins := "it beats all the others on none"
	if len(won) > 0 {
		clearWins = fmt.Sprintf("it beats all the others on %d (%s)", len(won), list(won))
	}
	switch {
	case len(won) == own.Len():
		e.say(TopicAnswer, "", "%s is %s here: it beats every other on every problem (%s).", e.subject, field, of)
	case len(lost) == 0:
		e.say(TopicAnswer, "", "%s is not shown to be %s. It is never beaten, but of %s %s.", e.subject, field, of, clearWins)
	case len(lost) == own.Len():
		e.say(TopicAnswer, "", "%s is not %s here: on every problem (%s) another is significantly better.", e.subject, field, list(lost))
	default:
		e.say(TopicAnswer, "", "%s is not %s throughout: another is significantly better on %d of %s (%s), and %s.", e.subject, field, len(lost), of, list(lost), clearWins)
	}
	e.certainty()
}

// certainty says how firm the subject's wins and losses are.
func (e evidence) certainty() {
	var wins, losses []float64
	ties := 0
	for _, row := range e.pairs.Where("test", "mann_whitney").Rows() {
		p, _ := plan.Number(row, "p_adjusted")
		switch better := row.Text("better"); {
		case row.Text("a") != e.subject && row.Text("b") != e.subject:
		case better == "":
			ties++
		case better == e.subject:
			wins = append(wins, p)
		default:
			losses = append(losses, p)
		}
	}
	count := func(verb string, p []float64) string {
		switch len(p) {
		case 0:
			return verb + " none"
		case 1:
			return fmt.Sprintf("%s 1 (p = %s)", verb, typeset.Short(p[0], 2))
		default:
			return fmt.Sprintf("%s %d (p from %s to %s)", verb, len(p), typeset.Short(slices.Min(p), 2), typeset.Short(slices.Max(p), 2))
		}
	}
	e.say(TopicCertainty, "", "How sure: of its %d comparisons with another algorithm on one problem, %s %s, %s and ties %d, by Mann-Whitney tests with adjusted p at α = %s.",
		len(wins)+len(losses)+ties, e.subject, count("wins", wins), count("loses", losses), ties, typeset.Short(e.alpha, 6))
}

func (e evidence) answerAcrossProblems() {
	leaders := e.meanRanks.Where("rank", "1")
	first, names := leaders.Rows()[0], leaders.Strings("algorithm")
	lead := fmt.Sprintf("%s %s the best mean rank (%s) over %s problems", list(names), agree(len(names), "has", "share"), short(first, "mean_rank", 3), first.Text("n"))
	var beaten, level []string
	for _, row := range e.friedman.Where("test", "nemenyi").Rows() {
		rival := row.Text("a")
		if rival == names[0] {
			rival = row.Text("b")
		} else if row.Text("b") != names[0] {
			continue
		}
		if row.Text("better") == names[0] {
			beaten = append(beaten, rival)
		} else if !slices.Contains(names, rival) {
			level = append(level, rival)
		}
	}
	switch omnibus, defined := e.friedmanRow(); {
	case !defined || omnibus.Text("significant") != "yes":
		e.say(TopicAnswer, "", "No algorithm is shown to be the best overall. %s, but the differences could be chance.", lead)
	case len(beaten) == 0:
		e.say(TopicAnswer, "", "%s, but Nemenyi's test does not set that apart from any other.", lead)
	case len(level) == 0:
		e.say(TopicAnswer, "", "%s, significantly better than every other by Nemenyi's test.", lead)
	default:
		e.say(TopicAnswer, "", "%s: significantly better than %s by Nemenyi's test, but not than %s.", lead, list(beaten), list(level))
	}
}

// friedmanRow returns Friedman's test of all algorithms, with its exact p if it has one.
func (e evidence) friedmanRow() (row table.Row, defined bool) {
	rows := e.friedman.Where("test", "friedman").Where("a", "").Rows()
	if len(rows) == 0 {
		return row, false
	}
	return rows[len(rows)-1], rows[0].Text("p") != ""
}

func (e evidence) acrossProblems() {
	omnibus, defined := e.friedmanRow()
	if !defined {
		return
	}
	ranked := e.meanRanks.Rows()
	plan.SortRows(ranked, "mean_rank")
	var ranks []string
	for _, row := range ranked {
		ranks = append(ranks, row.Text("algorithm")+" "+short(row, "mean_rank", 3))
	}
	finding := "does not show"
	if omnibus.Text("significant") == "yes" {
		finding = "shows"
	}
	e.say("across", "", "Across the %s problems Friedman's test %s that the algorithms differ (%s p = %s). Mean ranks, 1 being best: %s; the critical difference is %s.",
		omnibus.Text("n"), finding, omnibus.Text("method"), short(omnibus, "p", 2), typeset.List(ranks, 10), short(ranked[0], "critical_difference", 3))
	e.againstControl()
}

// againstControl speaks only of a control that was named beforehand.
func (e evidence) againstControl() {
	tests := e.friedman.Where("test", "friedman_control").Where("a", e.subject)
	if tests.Len() == 0 {
		return
	}
	var parts []string
	beaten := tests.Where("better", e.subject).Strings("b")
	if len(beaten) > 0 {
		parts = append(parts, "significantly better than "+list(beaten))
	}
	if beating := slices.DeleteFunc(tests.Where("significant", "yes").Strings("b"), func(name string) bool { return slices.Contains(beaten, name) }); len(beating) > 0 {
		parts = append(parts, "significantly worse than "+list(beating))
	}
	if level := tests.Where("better", "").Strings("b"); len(level) > 0 {
		parts = append(parts, "not shown to differ from "+list(level))
	}
	e.say("across", "control", "By mean rank, the control %s is %s.", e.subject, clauses(parts))
}

func (e evidence) bayesianDecisions() {
	decided := e.bayesian.Where("decision", "a better").Len() + e.bayesian.Where("decision", "b better").Len()
	equivalent, open := e.bayesian.Where("decision", "equivalent").Len(), e.bayesian.Where("decision", "undecided").Len()
	if total := decided + equivalent + open; total > 0 {
		e.say("across", "bayesian", "Of %s, the Bayesian signed-rank test finds %d practically different, %d practically equivalent and %d undecided.",
			typeset.Count(total, "pair"), decided, equivalent, open)
	}
}

func (e evidence) eachProblem() {
	const mostDescribed = 12
	problems := e.standing.GroupBy("problem")
	if len(problems) == 1 && e.subject == "" {
		return
	}
	if len(problems) <= mostDescribed {
		for _, problem := range problems {
			e.say("problem", problem.Key[0], "%s", e.describeProblem(problem.Table))
		}
		return
	}
	clear := e.standing.Where("ties", "0").Where("losses", "0")
	winners := clear.GroupBy("algorithm")
	slices.SortStableFunc(winners, func(a, b table.Group) int { return b.Len() - a.Len() })
	var counts []string
	for _, winner := range winners {
		counts = append(counts, fmt.Sprintf("%s on %d", winner.Key[0], winner.Len()))
	}
	text := fmt.Sprintf("On %d of the %d problems one algorithm beats all the others", clear.Len(), len(problems))
	e.say("problem", "", "%s.", strings.TrimSuffix(text+": "+list(counts), ": "))
}

func (e evidence) describeProblem(standing *table.Table) string {
	unbeaten := standing.Where("unbeaten", "yes")
	names, on := unbeaten.Strings("algorithm"), "On "+standing.Rows()[0].Text("problem")
	switch {
	case standing.Where("wins", "0").Len() == standing.Len():
		return on + " no algorithm is significantly better than another."
	case len(names) == 0:
		return on + " every algorithm is beaten by some other."
	case beatsAll(unbeaten.Rows()[0]):
		return fmt.Sprintf("%s, %s is significantly better than %s.", on, names[0], agree(standing.Len()-1, "the other", "all the others"))
	case len(names) == 1:
		return fmt.Sprintf("%s only %s is never beaten; it is significantly better than %s of the %d others.", on, names[0], unbeaten.Rows()[0].Text("wins"), standing.Len()-1)
	default:
		return fmt.Sprintf("%s, %s lead: none is beaten, and the test cannot tell them apart.", on, list(names))
	}
}
