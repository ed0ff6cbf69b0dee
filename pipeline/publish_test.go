package pipeline

import (
	"os"
	"slices"
	"strings"
	"testing"
)

var withoutApart, _, _ = strings.Cut(chain, "[stage.apart]")

func TestAnEditedOutputIsRestoredAndKept(t *testing.T) {
	b := newBench(t)
	b.run(chain, allOfChain...)
	b.write("results/apart.csv", "my edit")
	b.run(chain)
	b.requireFile("results/apart.csv", "cell\nc\n")
	requireText(t, b.notes, "apart.csv was edited")
	requireText(t, b.files(".ceed/replaced"), "my edit")
}

func TestOnlyTheStudysOwnFilesAreRemoved(t *testing.T) {
	b := newBench(t)
	b.write("results/notes.txt", "mine")
	b.run(chain, allOfChain...)
	// As in a fresh clone, only the manifest tells what was an output.
	b.must(os.RemoveAll(b.private("")))
	if outcome := b.run(withoutApart, "last", "origin"); !slices.Equal(outcome.Removed, []string{"results/apart.csv"}) {
		t.Errorf("removed %q", outcome.Removed)
	}
	b.requireFile("results/apart.csv", "")
	b.requireFile("results/notes.txt", "mine")

	b.run(chain, "apart")
	b.write("results/apart.csv", "my edit")
	b.run(withoutApart)
	b.requireFile("results/apart.csv", "my edit")
}

func TestAManifestCannotHaveOtherFilesRemoved(t *testing.T) {
	for _, path := range []string{"../thesis.tex", "thesis.tex", "results/link/thesis.tex"} {
		b := newBench(t)
		b.write("../thesis.tex", "mine")
		b.write("thesis.tex", "mine")
		b.write(ManifestPath, "format = 1\n[[stage]]\n[[stage.output]]\npath = '"+path+"'\nsha256 = '"+string(HashOf([]byte("mine")))+"'")
		b.must(os.Symlink("../..", b.place("results/link")))
		b.run(chain, allOfChain...)
		b.requireFile("../thesis.tex", "mine")
		b.requireFile("thesis.tex", "mine")
	}
}

func TestNothingIsWrittenThroughALinkThatLeadsOut(t *testing.T) {
	b := newBench(t)
	b.write("../elsewhere/apart.csv", "mine")
	b.must(os.MkdirAll(b.Out, 0o777))
	b.must(os.Symlink("../elsewhere", b.place("results")))
	_, err := b.tryRun(chain)
	requireText(t, err, "links that lead out")
	b.requireFile("../elsewhere/apart.csv", "mine")
}

func TestANewerManifestIsLeftAlone(t *testing.T) {
	const newer = "format = 2\nstage = 'of another type'"
	b := newBench(t)
	b.write(ManifestPath, newer)
	_, runErr := b.tryRun(chain)
	_, statusErr := Status(t.Context(), b.load(chain), b.Options)
	_, verifyErr := Verify(t.Context(), b.load(chain), b.Options, t.TempDir())
	for _, err := range []error{runErr, statusErr, verifyErr} {
		requireText(t, err, "manifest has format version 2", "upgrade")
	}
	b.requireResults(map[string]string{ManifestPath: newer})
}
