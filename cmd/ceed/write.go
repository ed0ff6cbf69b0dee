package main

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// writeTogether writes files below dir, and replaces none until all have been written in full.
func writeTogether(ctx context.Context, dir string, files map[string][]byte) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(dir, ".ceed-new-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	names := slices.Sorted(maps.Keys(files))
	for i, name := range names {
		target := filepath.Join(dir, name)
		if info, err := os.Stat(target); err == nil && info.IsDir() {
			return errors.New(target + " is a folder")
		}
		if err := cmp.Or(os.MkdirAll(filepath.Dir(target), 0o777), os.WriteFile(filepath.Join(scratch, strconv.Itoa(i)), files[name], 0o666), ctx.Err()); err != nil {
			return err
		}
	}
	for i, name := range names {
		if err := os.Rename(filepath.Join(scratch, strconv.Itoa(i)), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}
