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

func writeRandomRuns(w io.Writer, algorithms, problems, runs int) {
	random := rand.New(rand.NewPCG(1, 1))
	fmt.Fprintln(w, "algorithm,problem,run,value")
	for p := range problems {
		for a := range algorithms {
			for r := range runs {
				fmt.Fprintf(w, "alg%d,prob%d,%d,%.12f\n", a, p, r, 100+0.1*float64(a)+random.NormFloat64())
			}
		}
	}
}

// BenchmarkCompare times the whole command, without figures, on 100,000 and a million rows.
func BenchmarkCompare(b *testing.B) {
	for _, shape := range [][3]int{{10, 100, 100}, {10, 1000, 100}, {10, 333, 30}, {10, 3333, 30}, {30, 111, 30}, {30, 1111, 30}} {
		b.Run(fmt.Sprintf("%dx%dx%d", shape[0], shape[1], shape[2]), func(b *testing.B) {
			var text bytes.Buffer
			writeRandomRuns(&text, shape[0], shape[1], shape[2])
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
