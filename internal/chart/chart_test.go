package chart

import (
	"flag"
	"os"
	"path/filepath"
	"testing"
)

var gallery = flag.String("gallery", "", "write the sample figures to this folder")

func TestGallery(t *testing.T) {
	for _, s := range samples() {
		files, err := Render(s.figure)
		if err != nil {
			t.Fatal(err)
		}
		if *gallery == "" {
			continue
		}
		for ext, data := range map[string][]byte{".svg": files.SVG, ".pdf": files.PDF, ".png": files.PNG} {
			if err := os.WriteFile(filepath.Join(*gallery, s.name+ext), data, 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}
