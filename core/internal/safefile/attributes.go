//go:build linux || darwin

package safefile

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// copyAttributes gives a draft just the extended attributes of the target. On Linux they include its ACL.
func copyAttributes(draft *os.File, target string) error {
	old, err := os.Open(target)
	if err != nil {
		return err
	}
	defer old.Close() //nolint:errcheck // it is only read
	if flagsOf(old) != flagsOf(draft) {
		return errors.New("the target has flags of its own")
	}
	wanted, oldErr := attributesOf(old)
	present, draftErr := attributesOf(draft)
	if err := errors.Join(oldErr, draftErr); err != nil {
		return err
	}
	// The folder may have given the draft an ACL that the target does not have.
	for name := range present {
		if _, isWanted := wanted[name]; !isWanted {
			err = errors.Join(err, unix.Fremovexattr(int(draft.Fd()), name))
		}
	}
	for name, value := range wanted {
		if own, has := present[name]; !has || !bytes.Equal(own, value) {
			err = errors.Join(err, unix.Fsetxattr(int(draft.Fd()), name, value, 0))
		}
	}
	return err
}

// attributesOf leaves out those that vouch for the contents, which any write makes void.
func attributesOf(file *os.File) (map[string][]byte, error) {
	void := []string{"", "security.capability", "security.ima", "security.evm"}
	descriptor := int(file.Fd())
	names, err := sized(func(buffer []byte) (int, error) { return unix.Flistxattr(descriptor, buffer) })
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	attributes := map[string][]byte{}
	for name := range strings.SplitSeq(string(names), "\x00") {
		if slices.Contains(void, name) {
			continue
		}
		attributes[name], err = sized(func(buffer []byte) (int, error) { return unix.Fgetxattr(descriptor, name, buffer) })
		if err != nil {
			return nil, err
		}
	}
	return attributes, nil
}

// sized serves a system call that tells the size of its result when it is given no buffer.
func sized(get func(buffer []byte) (int, error)) ([]byte, error) {
	size, err := get(nil)
	if err != nil || size == 0 {
		return nil, err
	}
	buffer := make([]byte, size)
	size, err = get(buffer)
	if err != nil {
		return nil, err
	}
	return buffer[:size], nil
}
