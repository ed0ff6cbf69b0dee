package pipeline

import (
	"fmt"
	"maps"
	"os"
	"testing"
)

func TestStatusGivesTheReason(t *testing.T) {
	for name, c := range map[string]struct {
		config string
		act    func(*bench)
		want   []string
	}{
		"nothing": {config: chain, want: []string{"{apart up to date []} {origin up to date []} {last up to date []}] [] false"}},
		"a key": {config: edited(chain, "3", "5"), want: []string{"{apart up to date",
			"{origin run [stage.origin.squares changed from 3 to 5 2 of its 5 runs are to be computed]}", "{last may run [input results/origin.csv"}},
		"the program":  {chain, func(b *bench) { b.Program = "two" }, []string{"{apart run [the program changed]}"}},
		"an edit":      {chain, func(b *bench) { b.write("results/last.csv", "x") }, []string{"{last restore [results/last.csv was edited]}"}},
		"no cache":     {chain, func(b *bench) { b.must(os.RemoveAll(b.private(""))) }, []string{"{apart run [not in the cache"}},
		"a lost stage": {config: withoutApart, want: []string{"[results/apart.csv] true"}},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t)
			b.run(chain, allOfChain...)
			if c.act != nil {
				c.act(b)
			}
			before := b.files(".")
			pending, err := Status(t.Context(), b.load(c.config), b.Options)
			b.must(err)
			requireText(t, fmt.Sprint(pending), c.want...)
			if !maps.Equal(before, b.files(".")) {
				t.Error("status changed the folder")
			}
		})
	}
}
