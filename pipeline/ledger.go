package pipeline

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"slices"
)

// A ledger is what the output folder remembers beyond its manifest. It is
// written before any output, so that a run killed half way leaves no file that
// the next one does not know for its own. Losing it loses no result.
type ledger struct {
	// Files holds the hashes of the versions that ceed wrote of each output; "" stands for any, in a volatile file.
	Files map[string][]Hash
	// Programs holds the program that last brought each stage up to date.
	Programs map[string]string
}

// readLedger returns the folder's ledger, with the manifest's files added.
func readLedger(options Options, manifest *Manifest) ledger {
	l := ledger{Files: map[string][]Hash{}, Programs: map[string]string{}}
	var stored ledger
	if data, err := os.ReadFile(options.private("ledger.json")); err == nil && json.Unmarshal(data, &stored) == nil {
		maps.Copy(l.Files, stored.Files)
		maps.Copy(l.Programs, stored.Programs)
	}
	maps.DeleteFunc(l.Files, func(path string, _ []Hash) bool { return checkOutputPath(path) != nil })
	for path, hash := range manifest.hashes() {
		// Only this folder's own ledger can vouch for a file without a hash.
		if hash != "" {
			l.add(path, hash)
		}
	}
	return l
}

func (l ledger) add(path string, hash Hash) {
	if !slices.Contains(l.Files[path], hash) {
		l.Files[path] = append(l.Files[path], hash)
	}
}

// wrote reports whether ceed wrote this content at this path.
func (l ledger) wrote(path string, content []byte) bool {
	return slices.Contains(l.Files[path], "") || slices.Contains(l.Files[path], HashOf(content))
}

func (l ledger) save(options Options) error {
	data, err := json.Marshal(l)
	if err != nil {
		return err
	}
	name := options.private("ledger.json")
	if stored, _ := os.ReadFile(name); bytes.Equal(stored, data) {
		return nil
	}
	if err := os.WriteFile(name+".new", data, 0o666); err != nil {
		return writeError(err)
	}
	return writeError(os.Rename(name+".new", name))
}
