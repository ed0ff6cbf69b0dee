package solving

import (
	"fmt"
	"maps"
	"slices"

	"ceed/internal/config"
	"ceed/internal/optim"
	"ceed/stages/internal/plan"
)

// An algorithm is [algorithm.NAME], with the settings that [algorithm.NAME.on.SYSTEM] changes.
type algorithm struct {
	name, kind string
	general    optim.Algorithm
	bySystem   map[string]optim.Algorithm
}

func (c *Catalog) addAlgorithm(t *config.Table) error {
	kind, err := plan.KindOf(t, optim.Kinds())
	if err != nil {
		return err
	}
	general, _ := optim.New(kind)
	if err := t.Decode(general, "kind", "on"); err != nil {
		return err
	}
	a := &algorithm{name: t.Name(), kind: kind, general: general, bySystem: map[string]optim.Algorithm{}}
	overrides, err := t.Sections("on")
	if err != nil {
		return err
	}
	for _, override := range overrides {
		if err := override.CheckNames("", "system", []string{override.Name()}, slices.Collect(maps.Keys(c.systems))); err != nil {
			return err
		}
		special, _ := optim.New(a.kind)
		if err := t.Peek(special); err != nil {
			return err
		}
		if err := override.Decode(special); err != nil {
			return err
		}
		if a.identity(special) != a.identity(general) {
			a.bySystem[override.Name()] = special
		}
	}
	c.algorithms[a.name] = a
	return nil
}

// on returns the settings in force on a system.
func (a *algorithm) on(s *system) optim.Algorithm {
	if special, ok := a.bySystem[s.name]; ok {
		return special
	}
	return a.general
}

// identity spells out what the algorithm does with these settings. Its name is no part of that.
func (a *algorithm) identity(settings optim.Algorithm) string {
	return fmt.Sprintf("%s %q", a.kind, config.Flatten(config.Resolve(settings), nil))
}

func (a *algorithm) resolved() config.Tree {
	tree, on := config.Resolve(a.general), config.Tree{}
	tree["kind"] = a.kind
	for name, special := range a.bySystem {
		on[name] = config.Resolve(special)
		tree["on"] = on
	}
	return tree
}
