package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestOnlyWhatChangedRuns(t *testing.T) {
	b := newBench(t)
	b.run(chain, allOfChain...)
	b.requireFile("results/last.csv", "cell\nb\na\n1\n4\n9\n")
	// From sha256sum.
	requireText(t, b.files("results")[ManifestPath], "544ff6c9b5084a069f411bad3a6f00e007152c585ac364c9e795a3181a578111")

	if outcome := b.run(chain); len(outcome.Written) > 0 {
		t.Errorf("a second run wrote %q", outcome.Written)
	}
	b.run("# a comment\nseed = 1\n" + edited(chain, "text = \"a\"\nsquares = 3", "squares = 3.0\nreads = []\ntext = 'a'"))
	b.run(edited(chain, `"b"`, `"x"`), "last")
	b.run(edited(chain, `"a"`, `"x"`), "last", "origin")
	// The toy writes lower case, so its reader's input stays as it was.
	b.run(edited(chain, `"a"`, `"A"`), "origin")
	b.run(chain)
	b.requireFile("results/last.csv", "cell\nb\na\n1\n4\n9\n")

	if outcome := b.run(edited(chain, "3", "5"), "last", "origin"); outcome.TasksRun != 2 || outcome.TasksCached != 3 {
		t.Errorf("two more tasks gave %+v", outcome)
	}
	b.Program = "two"
	if outcome := b.run(chain, allOfChain...); outcome.TasksCached != 0 {
		t.Errorf("another program took %d tasks from the cache", outcome.TasksCached)
	}
	b.Force = true
	if outcome := b.run(chain, allOfChain...); outcome.TasksRun != 3 {
		t.Errorf("a forced run computed %d tasks of 3", outcome.TasksRun)
	}
}

func TestAnyHistoryEndsLikeAFreshRun(t *testing.T) {
	random, b := rand.New(rand.NewPCG(1, 2)), newBench(t)
	for range 40 {
		var text strings.Builder
		var written []string
		for n, name := range random.Perm(5)[:1+random.IntN(5)] {
			reads := slices.DeleteFunc(slices.Clone(written), func(string) bool { return random.IntN(2) == 0 })
			written = append(written, fmt.Sprintf("'results/%d/%d.csv'", random.IntN(2), name))
			fmt.Fprintf(&text, "[stage.s%d]\noutput = %s\ntext = '%d'\nsquares = %d\nreads = [%s]\n",
				name, written[n], random.IntN(2), random.IntN(3), strings.Join(reads, ","))
		}
		fresh := newBench(t)
		fresh.Jobs = 1
		_, err := b.tryRun(text.String())
		_, freshErr := fresh.tryRun(text.String())
		b.must(errors.Join(err, freshErr))
		b.requireResults(fresh.files("results"))
	}
}

func TestUntilRunsWhatAStageNeeds(t *testing.T) {
	b := newBench(t)
	b.Until = "last"
	b.run(chain, "last", "origin")
	b.Until = "lsat"
	_, err := b.tryRun(chain)
	requireText(t, err, `"last"`)
}

func TestAFailedStageChangesNoResult(t *testing.T) {
	for fault, want := range map[string]string{"error": "out of luck", "panic": "internal error", "silence": "did not write"} {
		b := newBench(t)
		b.run(chain, allOfChain...)
		before := b.files("results")
		_, err := b.tryRun(edited(edited(chain, `"a"`, `"x"`), `text = "b"`, "fault = '"+fault+"'"))
		requireText(t, err, "stage last", want)
		b.requireResults(before)
	}
}

func TestAnInterruptedRunGoesOn(t *testing.T) {
	b, study := newBench(t), "[stage.a]\nsquares = 5"
	ctx, cancel := context.WithCancel(t.Context())
	b.Jobs, b.onTask = 1, func(n int) error {
		if n == 4 {
			cancel()
		}
		return ctx.Err()
	}
	if _, err := Run(ctx, b.load(study), b.Options); !errors.Is(err, context.Canceled) {
		t.Fatalf("the interrupted run gave %v", err)
	}
	b.onTask = nil
	if outcome := b.run(study, "a"); outcome.TasksCached != 3 || outcome.TasksRun != 2 {
		t.Errorf("the next run gave %+v", outcome)
	}
	b.requireFile("results/a.csv", "cell\n1\n4\n9\n16\n25\n")
}

func TestADamagedCacheIsNoticed(t *testing.T) {
	b := newBench(t)
	b.run(chain, allOfChain...)
	before := b.files("results")
	for name, entry := range b.files(".ceed/cache") {
		b.write(name, entry[:len(entry)-1]+"7")
	}
	b.write(".ceed/ledger.json", "{")
	b.run(chain, allOfChain...)
	requireText(t, b.notes, "stage last: its cache entry is damaged", "3 of its cached runs are damaged")
	b.requireResults(before)
}

func TestASecondRunWaits(t *testing.T) {
	first, second := newBench(t), newBench(t)
	second.Out = first.Out
	working, waiting, ended := make(chan struct{}), make(chan struct{}), make(chan error)
	first.onTask = func(int) error {
		close(working)
		<-waiting
		return nil
	}
	second.onNote = func() { close(waiting) }
	go func() {
		_, err := first.tryRun("[stage.a]\nsquares = 1")
		ended <- err
	}()
	<-working
	second.run("[stage.a]\nsquares = 1")
	first.must(<-ended)
	requireText(t, second.notes, "waiting")
}

func TestPruneKeepsWhatTheStudyUses(t *testing.T) {
	b := newBench(t)
	b.run(edited(chain, "3", "5"), allOfChain...)
	b.run(chain, "last", "origin")
	// Two stages and two tasks are of the first version alone.
	if removed, kept, err := Prune(t.Context(), b.load(chain), b.Options); removed.Entries != 4 || kept.Entries != 6 || err != nil {
		t.Errorf("removed %d and kept %d (%v), want 4 and 6", removed.Entries, kept.Entries, err)
	}
	b.run(chain)
	_, _, err := Prune(t.Context(), nil, b.Options)
	b.must(err)
	b.run(chain, allOfChain...)
}
