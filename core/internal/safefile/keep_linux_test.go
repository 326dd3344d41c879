package safefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/sys/unix"
)

// aclFor is the stored form of user::rw-, user:ID:rw-, group::---, mask::rw-, other::---.
func aclFor(user uint32) []byte {
	const version, nobody = 2, ^uint32(0)
	data := binary.LittleEndian.AppendUint32(nil, version)
	for _, entry := range [][3]uint32{{0x01, 6, nobody}, {0x02, 6, user}, {0x04, 0, nobody}, {0x10, 6, nobody}, {0x20, 0, nobody}} {
		data = binary.LittleEndian.AppendUint32(data, entry[0]|entry[1]<<16)
		data = binary.LittleEndian.AppendUint32(data, entry[2])
	}
	return data
}

func setAttribute(t *testing.T, path, name string, value []byte) {
	t.Helper()
	if err := unix.Setxattr(path, name, value, 0); err != nil {
		t.Skipf("this file system takes no %s: %v", name, err)
	}
}

// identity is all of a file but its contents.
type identity struct {
	mode         fs.FileMode
	owner, group uint32
	flags        uint32
	attributes   map[string][]byte
}

func identityOf(t *testing.T, path string) identity {
	t.Helper()
	file, err := os.Open(path)
	must(t, err)
	defer func() { must(t, file.Close()) }()
	info, err := file.Stat()
	must(t, err)
	attributes, err := attributesOf(file)
	must(t, err)
	stat := info.Sys().(*syscall.Stat_t)
	return identity{info.Mode(), stat.Uid, stat.Gid, flagsOf(file), attributes}
}

func wantOnlyTheTextChanged(t *testing.T, path string) {
	t.Helper()
	before := identityOf(t, path)
	must(t, Write(path, text("new")))
	wantOnly(t, path, "new")
	if after := identityOf(t, path); !reflect.DeepEqual(before, after) {
		t.Errorf("it was %v, and is %v", before, after)
	}
}

func TestAnACLAndExtendedAttributesAreKept(t *testing.T) {
	path := oldFile(t)
	setAttribute(t, path, "system.posix_acl_access", aclFor(1234))
	setAttribute(t, path, "user.course", []byte("concurrency"))
	setAttribute(t, path, "user.empty", nil)
	before, err := os.Stat(path)
	must(t, err)
	wantOnlyTheTextChanged(t, path)
	if n := len(identityOf(t, path).attributes); n < 3 {
		t.Errorf("it has %d attributes", n)
	}
	if after, _ := os.Stat(path); os.SameFile(before, after) {
		t.Error("it was overwritten, though it could be replaced")
	}
}

func TestAFoldersDefaultACLGoesOnlyToNewFiles(t *testing.T) {
	path := oldFile(t)
	setAttribute(t, filepath.Dir(path), "system.posix_acl_default", aclFor(1234))
	wantOnlyTheTextChanged(t, path)
	must(t, errors.Join(os.Remove(path), Write(path, text("new"))))
	if got := identityOf(t, path).attributes["system.posix_acl_access"]; string(got) != string(aclFor(1234)) {
		t.Errorf("a new file has the ACL %v", got)
	}
}

func TestChattrsFlagsAreKept(t *testing.T) {
	path := oldFile(t)
	if out, err := exec.CommandContext(t.Context(), "chattr", "+d", path).CombinedOutput(); err != nil {
		t.Skipf("chattr cannot mark a file here: %s%v", out, err)
	}
	wantOnlyTheTextChanged(t, path)
}

func TestTheOwnerIsKeptWhoeverSaves(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can make a file for another user")
	}
	path := oldFile(t)
	must(t, errors.Join(os.Chown(path, 1234, 1234), os.Chmod(path, 0o666|fs.ModeSticky), os.Chmod(filepath.Dir(path), 0o777)))
	wantOnlyTheTextChanged(t, path)
	must(t, os.WriteFile(path, []byte("old"), 0))
	defer withoutRoot(t, path)()
	wantOnlyTheTextChanged(t, path)
}

func TestAHardLinkSeesTheNewText(t *testing.T) {
	path, twin := oldFile(t), filepath.Join(t.TempDir(), "twin")
	must(t, os.Link(path, twin))
	for _, contents := range []string{"a longer text", "short", "equal", ""} {
		must(t, Write(path, text(contents)))
		wantOnly(t, path, contents)
		wantOnly(t, twin, contents)
	}
	must(t, Write(path, text("old")))
	failure := errors.New("stopped")
	err := Write(path, func(w io.Writer) error { return errors.Join(text(strings.Repeat("x", 1<<20))(w), failure) })
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, twin, "old")
}

func TestAWritableFileInAReadOnlyFolderIsSaved(t *testing.T) {
	path := oldFile(t)
	must(t, errors.Join(os.Chmod(path, 0o666), os.Chmod(filepath.Dir(path), 0o555)))
	t.Cleanup(func() { must(t, os.Chmod(filepath.Dir(path), 0o755)) })
	defer withoutRoot(t, path)()
	wantOnlyTheTextChanged(t, path)
}

const childVariable = "MAYHAP_TEST_CHILD"

// again prepares to run the current test alone in a process of its own, with a value for childVariable.
func again(t *testing.T, value string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run", "^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), childVariable+"="+value)
	return cmd
}

// hasOwnMounts reports whether this process may mount what no other sees. If not, it runs the test in one that may.
func hasOwnMounts(t *testing.T) bool {
	t.Helper()
	if os.Getenv(childVariable) != "" {
		return true
	}
	cmd := again(t, "mounts")
	cmd.SysProcAttr = &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS}
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Skipf("this user may not have mounts of their own: %v", err)
	}
	if err != nil || !strings.Contains(string(output), "--- PASS: "+t.Name()) {
		t.Errorf("%v\n%s", err, output)
	}
	return false
}

func mount(t *testing.T, source, target, kind string, flags uintptr, options string) {
	t.Helper()
	must(t, syscall.Mount(source, target, kind, flags, options))
	t.Cleanup(func() { must(t, syscall.Unmount(target, 0)) })
}

func TestAFileThatIsMountedSinglyIsSavedOrLeftWhole(t *testing.T) {
	if !hasOwnMounts(t) {
		return
	}
	smallDisk, path := t.TempDir(), oldFile(t)
	mount(t, "tmpfs", smallDisk, "tmpfs", 0, "size=64k")
	source := filepath.Join(smallDisk, "model.lts")
	must(t, os.WriteFile(source, []byte("old"), 0o666))
	mount(t, source, path, "", syscall.MS_BIND, "")
	wantOnlyTheTextChanged(t, path)
	wantOnly(t, source, "new")
	if err := Write(path, text(strings.Repeat("x", 1<<20))); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, path, "new")
}

func TestAnOverwriteThatFailsHalfWayKeepsItsDraft(t *testing.T) {
	if !hasOwnMounts(t) {
		return
	}
	smallDisk, path := t.TempDir(), oldFile(t)
	mount(t, "tmpfs", smallDisk, "tmpfs", 0, "size=64k")
	// A sparse file needs room to be overwritten, as any file does where the file system copies on write.
	source := filepath.Join(smallDisk, "model.lts")
	must(t, errors.Join(os.WriteFile(source, nil, 0o666), os.Truncate(source, 1<<20)))
	mount(t, source, path, "", syscall.MS_BIND, "")
	contents := strings.Repeat("x", 1<<20)
	err := Write(path, text(contents))
	_, draft, _ := strings.Cut(fmt.Sprint(err), "its new contents are in ")
	if kept, _ := os.ReadFile(draft); string(kept) != contents {
		t.Errorf("got %v, and %d bytes were kept", err, len(kept))
	}
}

func TestAnOpenStreamIsAddedTo(t *testing.T) {
	if path := os.Getenv(childVariable); path != "" {
		must(t, Write(path, text(", report")))
		fmt.Print(", end")
		syscall.Exit(0)
	}
	log := oldFile(t)
	for _, path := range []string{"/dev/stdout", "/dev/fd/3", "/proc/self/fd/1", log} {
		must(t, os.WriteFile(log, []byte("old"), 0))
		stream, err := os.OpenFile(log, os.O_WRONLY|os.O_APPEND, 0)
		must(t, err)
		cmd := again(t, path)
		cmd.Args[1] = "-test.v=false"
		cmd.Stdout, cmd.ExtraFiles = stream, []*os.File{stream}
		must(t, errors.Join(cmd.Run(), stream.Close()))
		wantOnly(t, log, "old, report, end")
	}
}

func TestAProcessThatIsKilledLeavesNoDraft(t *testing.T) {
	if path := os.Getenv(childVariable); path != "" {
		must(t, Write(path, func(w io.Writer) error {
			return errors.Join(text(strings.Repeat("x", 1<<20))(w), syscall.Kill(os.Getpid(), syscall.SIGKILL))
		}))
	}
	path := oldFile(t)
	probe, err := createUnnamed(filepath.Dir(path), 0o600)
	if err != nil {
		t.Skipf("this file system has no unnamed files: %v", err)
	}
	must(t, probe.Close())
	if err := again(t, path).Run(); err == nil || err.Error() != "signal: killed" {
		t.Errorf("it ended with %v", err)
	}
	wantOnly(t, path, "old")
}

func TestAFileThatAnotherHoldsIsTriedForAWhile(t *testing.T) {
	held := errors.New("held")
	for heldFor, want := range map[time.Duration]error{0: nil, time.Second: nil, time.Minute: held} {
		synctest.Test(t, func(t *testing.T) {
			began := time.Now()
			err := patiently(func() error {
				if time.Since(began) < heldFor {
					return held
				}
				return nil
			}, func(err error) bool { return errors.Is(err, held) })
			if waited := time.Since(began); !errors.Is(err, want) || waited > min(2*heldFor, 3*time.Second) {
				t.Errorf("held for %v: got %v after %v", heldFor, err, waited)
			}
		})
	}
}
