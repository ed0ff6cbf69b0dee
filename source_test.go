package ceed

import (
	"io/fs"
	"os/exec"
	"path"
	"strings"
	"testing"
)

// A file that the identity leaves out could change while the cache goes on serving old results.
func TestTheIdentityCoversEveryFileOfTheProgram(t *testing.T) {
	const template = `{{if and .Module .Module.Main}}{{$p := .ImportPath}}{{range .GoFiles}}{{$p}}/{{.}} {{end}}{{range .SFiles}}{{$p}}/{{.}} {{end}}` +
		`{{range .EmbedFiles}}{{$p}}/{{.}} {{end}}{{end}}`
	listed, err := exec.Command("go", "list", "-deps", "-f", template, "./cmd/ceed").Output()
	if err != nil || !strings.Contains(string(listed), "ceed/cmd/ceed/main.go") {
		t.Fatalf("go list: %v\n%s", err, listed)
	}
	for name := range strings.FieldsSeq(string(listed)) {
		name = strings.TrimPrefix(name, "ceed/")
		// Configs and data enter each stage's key by their content.
		isContent := path.Ext(name) != ".go" && (strings.HasPrefix(name, "configs/") || strings.HasPrefix(name, "data/"))
		if _, err := fs.Stat(source, name); err != nil && !isContent {
			t.Errorf("%s is not embedded in source.go", name)
		}
	}
}
