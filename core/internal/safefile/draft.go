package safefile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
)

// draft is a temporary file with the new contents. Where the system allows it, it has
// no name until it is finished, so that a process which is killed leaves nothing behind.
type draft struct {
	file *os.File
	path string
	// isBeside is set if it lies in the target's folder.
	isBeside  bool
	isUnnamed bool
	// isKept is set when it has become the only whole copy.
	isKept bool
}

// newDraft starts a draft beside the target, or in the temporary folder if only the target itself may be written.
func newDraft(target string, exists bool) (*draft, error) {
	mode := fs.FileMode(0o666)
	if exists {
		mode = 0o600 // until it is known who may read the target
	}
	d, err := draftIn(folderOf(target), mode)
	if err == nil {
		d.isBeside = true
		return d, nil
	}
	if exists && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)) {
		if elsewhere, err := draftIn(os.TempDir()+string(filepath.Separator), mode); err == nil {
			return elsewhere, nil
		}
	}
	return nil, err
}

func draftIn(folder string, mode fs.FileMode) (*draft, error) {
	path := folder + ".mayhap-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	if file, err := createUnnamed(folder, mode); err == nil {
		return &draft{file: file, path: path, isUnnamed: true}, nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	return &draft{file: file, path: path}, nil
}

// close leaves the draft on the disk, under its path.
func (d *draft) close() error {
	if err := d.file.Sync(); err != nil {
		return err
	}
	if d.isUnnamed {
		if err := giveName(d.file, d.path); err != nil {
			return err
		}
	}
	return d.file.Close()
}

func (d *draft) discard() {
	_ = d.file.Close() // it may be closed already
	if !d.isKept {
		_ = os.Remove(d.path) // it may have been renamed
	}
}
