package safefile

import (
	"fmt"
	"io"
	"os"
)

// overwrite copies a finished draft into the target itself. What lies past the old end is written
// first, so that a full disk or a quota shows before any of the old contents are touched.
// If it fails after that, the draft is kept and the error names it.
func overwrite(target string, d *draft) error {
	from, newSize, err := openSized(d.path, os.O_RDONLY)
	if err != nil {
		return err
	}
	defer from.Close() //nolint:errcheck // it is only read
	// A replacement that failed half way on Windows may have removed the target.
	to, oldSize, err := openSized(target, os.O_WRONLY|os.O_CREATE)
	if err != nil {
		return err
	}
	defer to.Close() //nolint:errcheck // Sync has reported any failure
	common := min(oldSize, newSize)
	if err := copyRange(to, from, common, newSize); err != nil {
		_ = to.Truncate(oldSize) // the first failure is the one to report
		return err
	}
	err = copyRange(to, from, 0, common)
	if err == nil {
		err = to.Truncate(newSize)
	}
	if err == nil {
		err = to.Sync()
	}
	if err != nil {
		d.isKept = true
		return fmt.Errorf("%w; the file may be damaged, and its new contents are in %s", causeOf(err), d.path)
	}
	return nil
}

func openSized(path string, flags int) (*os.File, int64, error) {
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return nil, 0, err
	}
	info, err := file.Stat()
	if err != nil {
		_ = file.Close()
		return nil, 0, err
	}
	return file, info.Size(), nil
}

// copyRange copies the bytes from start up to end, and waits for the disk.
func copyRange(to, from *os.File, start, end int64) error {
	if start == end {
		return nil
	}
	if _, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start)); err != nil {
		return err
	}
	return to.Sync()
}
