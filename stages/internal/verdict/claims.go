// Package verdict holds the stages that say what the results mean: claims, conclusions and robustness.
package verdict

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ceed/internal/config"
	"ceed/pipeline"
	"ceed/stages/internal/plan"
)

// The verdicts on a claim.
const (
	Holds       = "holds"
	HoldsInPart = "holds in part"
	DoesNotHold = "does not hold"
	CannotFail  = "cannot fail"
	NotTestable = "not testable"
)

// A claim is [stage.NAME.claim.ID]: a statement, and the checks that together mean it.
type claim struct {
	Statement string `toml:"statement" required:"true"`
	Note      string `toml:"note"`

	id     string
	checks []check
}

// A check is [stage.NAME.claim.ID.check.NAME]: a condition on one table of results.
type check interface {
	// declare checks the settings, which were decoded from t, and names the input.
	declare(stage *plan.Stage, t *config.Table) error
	// evaluate counts the parts of the claim that it covers, and gives the figures in words.
	evaluate(job *pipeline.Job) (tally, string, error)
}

var checkKinds = map[string]func() check{
	"lowest": func() check { return &lowest{By: "problem", Name: "algorithm"} },
	"each":   func() check { return &each{} },
	"share":  func() check { return &share{} },
	"only":   func() check { return &only{} },
}

// A tally counts a claim's parts. Certain ones are held parts that no result could have failed.
type tally struct{ held, failed, certain int }

func (t *tally) count(holds bool) {
	if holds {
		t.held++
	} else {
		t.failed++
	}
}

func (t tally) verdict() string {
	switch {
	case t.held+t.failed == 0:
		return NotTestable
	case t.held == 0:
		return DoesNotHold
	case t.failed > 0:
		return HoldsInPart
	case t.certain == t.held:
		return CannotFail
	default:
		return Holds
	}
}

// Claims gives a verdict on each claim that the config states.
func Claims(stage *plan.Stage) (plan.Work, error) {
	var settings struct {
		Folder plan.Folder `toml:"folder"`
	}
	if err := stage.Decode(&settings, "claim"); err != nil {
		return nil, err
	}
	tables, err := plan.Sections(stage.Table, "claim")
	if err != nil {
		return nil, err
	}
	claims, resolved := make([]claim, len(tables)), config.Tree{}
	for i, t := range tables {
		if resolved[t.Name()], err = claims[i].decode(stage, t); err != nil {
			return nil, err
		}
	}
	stage.Settings["claim"] = resolved
	output := stage.Writes(settings.Folder, plan.Claims)
	return func(_ context.Context, job *pipeline.Job) error {
		out := plan.Claims.NewBuilder()
		for _, c := range claims {
			cells, err := c.judge(job)
			if err != nil {
				return err
			}
			out.Add(cells...)
		}
		job.WriteTable(output, out)
		return nil
	}, nil
}

func (c *claim) decode(stage *plan.Stage, t *config.Table) (config.Tree, error) {
	c.id = t.Name()
	if err := t.Decode(c, "check"); err != nil {
		return nil, err
	}
	tables, err := plan.Sections(t, "check")
	if err != nil {
		return nil, err
	}
	checks := config.Tree{}
	for _, t := range tables {
		kind, err := plan.KindOf(t, slices.Collect(maps.Keys(checkKinds)))
		if err != nil {
			return nil, err
		}
		check := checkKinds[kind]()
		if err := t.Decode(check, "kind"); err != nil {
			return nil, err
		}
		if err := check.declare(stage, t); err != nil {
			return nil, err
		}
		resolved := config.Resolve(check)
		resolved["kind"], checks[t.Name()], c.checks = kind, resolved, append(c.checks, check)
	}
	resolved := config.Resolve(c)
	resolved["check"] = checks
	return resolved, nil
}

func (c claim) judge(job *pipeline.Job) ([]string, error) {
	var total tally
	var figures []string
	for _, check := range c.checks {
		parts, text, err := check.evaluate(job)
		if err != nil {
			return nil, err
		}
		total = tally{total.held + parts.held, total.failed + parts.failed, total.certain + parts.certain}
		figures = append(figures, text)
	}
	return []string{c.id, total.verdict(), c.Statement, strings.Join(figures, " "),
		strconv.Itoa(total.held), strconv.Itoa(total.held + total.failed), c.Note}, nil
}
