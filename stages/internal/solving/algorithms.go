package solving

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"

	"ceed/internal/config"
	"ceed/internal/external"
	"ceed/internal/optim"
	"ceed/pipeline"
	"ceed/stages/internal/plan"
)

// commandKind is the kind of an algorithm that is a program, and the key that implies it.
const commandKind = "command"

// An algorithm is [algorithm.NAME], with the settings that [algorithm.NAME.on.SYSTEM] changes.
type algorithm struct {
	name, kind string
	general    optim.Algorithm
	bySystem   map[string]optim.Algorithm
}

func (c *Catalog) addAlgorithm(t *config.Table) (err error) {
	a := &algorithm{name: t.Name(), kind: commandKind, bySystem: map[string]optim.Algorithm{}}
	if t.Has("kind") || !t.Has(commandKind) {
		if a.kind, err = plan.KindOf(t, append(optim.Kinds(), commandKind)); err != nil {
			return err
		}
	}
	a.general = a.defaults()
	if err := t.Decode(a.general, "kind", "on"); err != nil {
		return err
	}
	if err := c.loadCommand(a.general, t); err != nil {
		return err
	}
	overrides, err := t.Sections("on")
	if err != nil {
		return err
	}
	for _, override := range overrides {
		if err := override.CheckNames("", "system", []string{override.Name()}, slices.Collect(maps.Keys(c.systems))); err != nil {
			return err
		}
		special := a.defaults()
		if err := t.Peek(special); err != nil {
			return err
		}
		if err := override.Decode(special); err != nil {
			return err
		}
		if err := c.loadCommand(special, override); err != nil {
			return err
		}
		a.bySystem[override.Name()] = special
	}
	c.algorithms[a.name] = a
	return nil
}

func (a *algorithm) defaults() optim.Algorithm {
	if a.kind == commandKind {
		return &command{Command: external.Defaults()}
	}
	settings, _ := optim.New(a.kind)
	return settings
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
	identity := fmt.Sprintf("%s %q", a.kind, config.Flatten(resolveSettings(settings), nil))
	if program, ok := settings.(*command); ok {
		identity += fmt.Sprint(program.hashes)
	}
	return identity
}

func (a *algorithm) resolved() config.Tree {
	tree, on := resolveSettings(a.general), config.Tree{}
	tree["kind"] = a.kind
	for name, special := range a.bySystem {
		if a.identity(special) != a.identity(a.general) {
			on[name] = resolveSettings(special)
			tree["on"] = on
		}
	}
	return tree
}

// resolveSettings returns the settings that results depend on, which a command's timeout is not among.
func resolveSettings(settings optim.Algorithm) config.Tree {
	tree := config.Resolve(settings)
	if program, ok := settings.(*command); ok {
		delete(tree, "timeout")
		if len(program.Files) == 0 {
			delete(tree, "files")
		}
	}
	return tree
}

// A command is an algorithm that is a program.
type command struct {
	external.Command
	hashes []pipeline.Hash
	// place starts its errors: the config's file, line and key.
	place error
}

func (c *command) Run(ctx context.Context, f optim.Objective, seed uint64) (optim.Result, error) {
	result, err := c.Command.Run(ctx, f, seed)
	if err != nil {
		err = fmt.Errorf("%v%w", c.place, err)
	}
	return result, err
}

// loadCommand hashes the files of settings that are a command's. It does not need the program.
func (c *Catalog) loadCommand(settings optim.Algorithm, t *config.Table) error {
	program, ok := settings.(*command)
	if !ok {
		return nil
	}
	if c.doc.Embedded() {
		return t.Errorf(commandKind, "a built-in study has no files beside it, so it runs no program; "+
			"name the config's file instead, which is in configs/ of ceed's repository and archives")
	}
	if err := program.Load(c.doc.Dir); err != nil {
		return t.Errorf("files", "%w", err)
	}
	program.place = t.Errorf(commandKind, "")
	for _, source := range program.Sources() {
		program.hashes = append(program.hashes, pipeline.HashOf(source.Data))
	}
	if len(program.hashes) == 0 && t.Has(commandKind) {
		c.Warnings = append(c.Warnings, t.Errorf(commandKind, "it names no file that exists, so editing the optimiser "+
			"would rerun nothing; check its paths, or list its code in files").Error())
	}
	return nil
}

// addSources adds to a stage the files of settings that are a command's, each once and under a name of its own.
func (a *algorithm) addSources(stage *plan.Stage, settings optim.Algorithm) {
	program, ok := settings.(*command)
	if !ok {
		return
	}
	for _, file := range program.Sources() {
		source := pipeline.Source{Name: "algorithm:" + a.name + "/" + file.Name, Data: file.Data}
		for {
			i := slices.IndexFunc(stage.Sources, func(known pipeline.Source) bool { return known.Name == source.Name })
			if i < 0 {
				stage.Sources = append(stage.Sources, source)
			}
			if i < 0 || bytes.Equal(stage.Sources[i].Data, source.Data) {
				break
			}
			source.Name += "+"
		}
	}
}
