// Package safefile changes the contents of files and nothing else about them, so that a failure at any point
// leaves the old contents whole wherever the file allows that. It imports nothing else from the project.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks is how many symbolic links are followed, as on Linux.
const maxLinks = 40

// Write gives the file at path the contents that write produces, in the safest way that suits the file:
//
//   - An ordinary file is replaced by a draft, once that is on the disk and has all the file's attributes.
//   - A file that no other can stand in for is overwritten from a finished draft. That is one with several
//     names, one that is mounted singly or lies in a read-only folder, and one whose attributes cannot be copied.
//   - A device, a pipe or an open stream such as /dev/stdout takes the bytes as they come.
//
// An error from write comes back as it is; any other is an *Error.
func Write(path string, write func(io.Writer) error) error {
	stream, err := openStream(path)
	if err != nil {
		return failed(path, err)
	}
	if stream != nil {
		return writeThrough(stream, path, write)
	}
	target, err := resolve(path)
	if err != nil {
		return failed(path, err)
	}
	exists, err := isWritableFile(target)
	if err != nil {
		return failed(path, err)
	}
	d, err := newDraft(target, exists)
	if err != nil {
		return failed(path, err)
	}
	defer d.discard()
	if err := fill(d.file, path, write); err != nil {
		return err
	}
	return failed(path, commit(d, target, exists))
}

// Error is a failure to store a file. The old contents of an ordinary file are untouched, unless it says otherwise.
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
	return &Error{path, causeOf(err)}
}

// causeOf leaves out the path in an error, which may be the draft's.
func causeOf(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

// resolve follows links to the file that they name, which need not exist yet, but not past an open descriptor.
// It does not clean paths, since "link/.." is not the folder that holds the link.
func resolve(path string) (string, error) {
	for range maxLinks {
		if _, ok := descriptorAt(path); ok {
			return path, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is not a link
		}
		if !filepath.IsAbs(link) {
			link = folderOf(path) + link
		}
		path = link
	}
	return "", errors.New("too many symbolic links")
}

// folderOf ends in a separator, so that a name can follow.
func folderOf(path string) string {
	folder, _ := filepath.Split(path)
	if folder == "" {
		return "." + string(filepath.Separator)
	}
	return folder
}

// isWritableFile is false if there is no file. A rename would replace a read-only one, so that is an error here.
func isWritableFile(path string) (bool, error) {
	err := patiently(func() error {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return file.Close()
	}, isHeldByAnother)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil, err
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

// commit makes a finished draft the contents of the target.
func commit(d *draft, target string, exists bool) error {
	canReplace := !exists || d.isBeside && standIn(d.file, target)
	if err := d.close(); err != nil {
		return err
	}
	if !canReplace {
		return overwrite(target, d)
	}
	err := patiently(func() error { return replace(d.path, target) }, isHeldByAnother)
	if err != nil && exists {
		return overwrite(target, d)
	}
	if err != nil {
		return err
	}
	// Syncing the folder makes the rename last through a power cut, where the system allows it.
	if folder, err := os.Open(folderOf(target)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}
