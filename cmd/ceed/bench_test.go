package main

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

func mustRun(tb testing.TB, args ...string) string {
	tb.Helper()
	var stdout, stderr bytes.Buffer
	if status := run(tb.Context(), args, &stdout, &stderr); status != exitFine {
		tb.Fatalf("ceed %q: exit status %d\n%s%s", args, status, &stdout, &stderr)
	}
	return stdout.String()
}

// writeRandomRuns writes normal values with an SD of 1, to that many decimals. The fewer, the more ties.
func writeRandomRuns(w io.Writer, algorithms, problems, runs, decimals int) {
	random := rand.New(rand.NewPCG(1, 1))
	fmt.Fprintln(w, "algorithm,problem,run,value")
	for p := range problems {
		for a := range algorithms {
			for r := range runs {
				fmt.Fprintf(w, "alg%d,prob%d,%d,%.*f\n", a, p, r, decimals, 100+0.1*float64(a)+random.NormFloat64())
			}
		}
	}
}

// BenchmarkCompare times the whole command, without figures, on 100,000 and a million rows.
// A name gives the algorithms, problems and runs.
func BenchmarkCompare(b *testing.B) {
	const untied, tied = 12, 1
	for _, c := range []struct{ algorithms, problems, runs, decimals int }{
		{10, 100, 100, untied}, {10, 1000, 100, untied},
		{10, 333, 30, untied}, {10, 3333, 30, untied},
		{30, 111, 30, untied}, {30, 1111, 30, untied},
		{10, 10_000, 1, untied}, {10, 100_000, 1, untied},
		{30, 111, 30, tied}, {30, 55, 60, tied},
	} {
		name := fmt.Sprintf("%dx%dx%d", c.algorithms, c.problems, c.runs)
		if c.decimals == tied {
			name += "-tied"
		}
		b.Run(name, func(b *testing.B) {
			var text bytes.Buffer
			writeRandomRuns(&text, c.algorithms, c.problems, c.runs, c.decimals)
			file := filepath.Join(b.TempDir(), "runs.csv")
			if err := os.WriteFile(file, text.Bytes(), 0o666); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				mustRun(b, "compare", file, "--tables-only", "--out", b.TempDir())
			}
		})
	}
}

// BenchmarkPaper times the paper's study from nothing, and when nothing has changed.
func BenchmarkPaper(b *testing.B) {
	for _, jobs := range []string{"1", "2"} {
		b.Run("fresh/jobs="+jobs, func(b *testing.B) {
			for b.Loop() {
				mustRun(b, "run", "paper", "--jobs", jobs, "--out", b.TempDir())
			}
		})
	}
	b.Run("unchanged", func(b *testing.B) {
		out := b.TempDir()
		mustRun(b, "run", "paper", "--out", out)
		for b.Loop() {
			mustRun(b, "run", "paper", "--out", out)
		}
	})
}
