package pipeline

import (
	"maps"
	"os"
	"testing"
)

func TestVerifyNamesEachFault(t *testing.T) {
	const apart = "results/apart.csv"
	for name, c := range map[string]struct {
		act  func(*bench)
		want map[string]Fault
	}{
		"whole":     {func(b *bench) { b.write("results/.DS_Store", "") }, nil},
		"edited":    {func(b *bench) { b.write(apart, "cell\nd\n") }, map[string]Fault{apart: Edited}},
		"line ends": {func(b *bench) { b.write(apart, "cell\r\nc\r\n") }, map[string]Fault{apart: LineEnds}},
		"missing":   {func(b *bench) { b.must(os.Remove(b.place(apart))) }, map[string]Fault{apart: Missing}},
		"extra":     {func(b *bench) { b.write("figures/old.svg", "") }, map[string]Fault{"figures/old.svg": Extra}},
		"another config": {func(b *bench) { b.run(edited(chain, `"c"`, `"d"`), "apart") },
			map[string]Fault{apart: Different, ManifestPath: Different}},
		"edited with its hash": {func(b *bench) {
			b.write(apart, "forged")
			b.write(ManifestPath, edited(b.files("results")[ManifestPath], string(HashOf([]byte("cell\nc\n"))), string(HashOf([]byte("forged")))))
		}, map[string]Fault{apart: Different, ManifestPath: Different}},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t)
			b.run(chain, allOfChain...)
			c.act(b)
			before, got := b.files("."), map[string]Fault{}
			b.ran = nil
			result, err := Verify(t.Context(), b.load(chain), b.Options, t.TempDir())
			b.must(err)
			for _, mismatch := range result.Mismatches {
				got[mismatch.Path] = mismatch.Fault
			}
			if !maps.Equal(got, c.want) || result.Checked != 4 || len(b.ran) != 3 {
				t.Errorf("got %+v after computing %q, want %v", result, b.ran, c.want)
			}
			if !maps.Equal(before, b.files(".")) {
				t.Error("verify changed the folder")
			}
		})
	}
}
