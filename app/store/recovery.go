package store

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"mayhap/core"
)

const recoveryVersion = 1

// Draft is unsaved text.
type Draft struct {
	Name string `json:"name"`
	// Path is the file that the text belongs in, if any.
	// Base is a digest of what that held when it was last read or written.
	Path   string    `json:"path,omitempty"`
	Base   string    `json:"base,omitempty"`
	Form   core.Form `json:"form"`
	Target string    `json:"target,omitempty"`
	Text   string    `json:"text"`
}

type recoveryFile struct {
	Version int     `json:"version"`
	Drafts  []Draft `json:"drafts"`
}

// Recovery keeps one running copy's drafts in a file of its own, beside a lock
// that the system lets go of when the process dies. A file whose lock is free
// is therefore an orphan. Recovery is safe for concurrent use.
type Recovery struct {
	folder, name string

	mu     sync.Mutex
	held   *os.File
	closed bool
}

// NewRecovery prepares to keep drafts under a folder. With "" it keeps none.
func NewRecovery(folder string) *Recovery {
	return &Recovery{folder: filepath.Join(folder, "recovery"), name: rand.Text(), closed: folder == ""}
}

// Keep replaces this copy's drafts.
func (r *Recovery) Keep(drafts []Draft) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.keep(drafts)
}

// Close keeps these last drafts and leaves them to the next run. Later calls of Keep do nothing.
func (r *Recovery) Close(drafts []Draft) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	err := r.keep(drafts)
	r.closed = true
	if r.held != nil {
		err, r.held = errors.Join(err, r.held.Close()), nil
	}
	return err
}

func (r *Recovery) keep(drafts []Draft) error {
	stem := filepath.Join(r.folder, r.name)
	if r.closed || len(drafts) == 0 && r.held == nil {
		return nil
	}
	if len(drafts) == 0 {
		held := r.held
		r.held = nil
		return discard(stem, held)
	}
	if err := os.MkdirAll(r.folder, 0o700); err != nil {
		return err
	}
	if r.held == nil {
		held, err := lock(stem+".lock", false)
		if err != nil {
			return err
		}
		r.held = held
	}
	data, err := json.Marshal(recoveryFile{recoveryVersion, drafts})
	if err != nil {
		return err
	}
	return core.SaveFile(stem+".json", data)
}

// discard removes the drafts before it lets go of their lock, so that nobody adopts them in between.
func discard(stem string, held *os.File) error {
	err := os.Remove(stem + ".json")
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	err = errors.Join(err, held.Close())
	_ = os.Remove(stem + ".lock") // an empty file left over does no harm
	return err
}

// Adopt takes over the drafts of copies that are no longer running. A file is
// removed only once its drafts are kept again, and one that is damaged or of a
// later release is left alone. Call it before Keep.
func (r *Recovery) Adopt() []Draft {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return nil
	}
	var drafts []Draft
	entries, _ := os.ReadDir(r.folder) // with no folder there are no orphans
	for _, entry := range entries {
		stem, ok := strings.CutSuffix(filepath.Join(r.folder, entry.Name()), ".json")
		if !ok {
			continue
		}
		held, err := lock(stem+".lock", false)
		if err != nil {
			continue
		}
		found := readDrafts(stem + ".json")
		drafts = append(drafts, found...)
		if len(found) > 0 && r.keep(drafts) == nil {
			_ = discard(stem, held) // at worst they are offered again
		} else {
			_ = held.Close()
		}
	}
	return drafts
}

func readDrafts(path string) []Draft {
	var stored recoveryFile
	data, err := os.ReadFile(path)
	if err != nil || json.Unmarshal(data, &stored) != nil || stored.Version != recoveryVersion {
		return nil
	}
	return stored.Drafts
}
