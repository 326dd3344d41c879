// Package safefile replaces files so that a failure at any point leaves the old
// contents whole. It imports nothing else from the project.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// maxLinks is how many symbolic links are followed, as on Linux.
const maxLinks = 40

// Write replaces the file at path by what write produces. The bytes go to a new
// file beside it, which takes its place only once they are on the disk. An error
// from write comes back as it is; any other is an *Error.
func Write(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return writeInPlace(path, write)
	}
	target, err := resolve(path)
	if err != nil {
		return failed(path, err)
	}
	old, err := writableInfo(target)
	if err != nil {
		return failed(path, err)
	}
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	dir, _ := filepath.Split(target)
	name := ".mayhap-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	temp, err := os.OpenFile(dir+name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return failed(path, err)
	}
	if err = fill(temp, path, write); err == nil {
		err = failed(path, commit(temp, target, old))
	}
	if err != nil {
		_ = temp.Close()
		_ = os.Remove(temp.Name())
	}
	return err
}

// Error is a failure to store a file. The old contents are untouched.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("cannot write %s: %v", e.Path, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

func failed(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // its path is the temporary one
	}
	return &Error{path, err}
}

// resolve follows links to the file that they name, which need not exist yet. It
// does not clean paths, since "link/.." is not the folder that holds the link.
func resolve(path string) (string, error) {
	for range maxLinks {
		link, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is not a link
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(path)
			link = dir + link
		}
		path = link
	}
	return "", errors.New("too many symbolic links")
}

// writableInfo describes the file, or is nil if there is none. A rename would
// replace a read-only file, so its protection is tested here.
func writableInfo(path string) (fs.FileInfo, error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // nothing was written
	return f.Stat()
}

// labelled makes a file's own failures recognisable after they pass through a caller's function.
type labelled struct {
	file *os.File
	path string
}

func (l labelled) Write(p []byte) (int, error) {
	n, err := l.file.Write(p)
	return n, failed(l.path, err)
}

func fill(file *os.File, path string, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(labelled{file, path}, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

func commit(temp *os.File, target string, old fs.FileInfo) error {
	if old != nil {
		keepOwner(temp, old)
		// Creation masked the mode. File systems without modes refuse this, harmlessly.
		_ = temp.Chmod(old.Mode().Perm())
	}
	if err := errors.Join(temp.Sync(), temp.Close()); err != nil {
		return err
	}
	if err := os.Rename(temp.Name(), target); err != nil {
		return err
	}
	// Syncing the folder makes the rename last through a power cut, where the system allows it.
	if dir, err := os.Open(filepath.Dir(target)); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

// writeInPlace serves devices and pipes, which must not be replaced.
func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return failed(path, err)
	}
	if err := fill(file, path, write); err != nil {
		_ = file.Close()
		return err
	}
	return failed(path, file.Close())
}
