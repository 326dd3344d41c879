package layout

import (
	"os"
	"path/filepath"
)

// cache is the folder that the library takes for the temporary one, and in which it keeps Graphviz's machine code.
// It is never the shared temporary folder, where another user could plant code of their own.
type cache string

// noCache is a place where nothing can be made, so that the library goes without.
const noCache cache = os.DevNull

func userCache() cache {
	root, err := os.UserCacheDir()
	if err != nil {
		return noCache
	}
	folder := filepath.Join(root, "mayhap")
	// Only the owner can change the mode, so this also refuses a folder that someone else made.
	if os.MkdirAll(folder, 0o700) != nil || os.Chmod(folder, 0o700) != nil {
		return noCache
	}
	return cache(folder)
}

// environment has the variables that name the temporary folder on Unix and on Windows.
func (c cache) environment() []string { return []string{"TMPDIR=" + string(c), "TMP=" + string(c)} }

// clear makes the next process compile Graphviz again.
func (c cache) clear() {
	if c != noCache {
		_ = os.RemoveAll(filepath.Join(string(c), "go-graphviz")) // what cannot be removed is done without
	}
}
