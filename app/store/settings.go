// Package store keeps what outlives a run of the window: settings, and drafts of
// unsaved text. Several running copies may share one folder. It imports only the facade.
package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"mayhap/core"
)

const (
	settingsVersion = 1
	maxRecent       = 10
)

// Folder is where this user's settings and drafts belong: $MAYHAP_HOME if that is set. It is "" if there is nowhere.
func Folder() string {
	if folder := os.Getenv("MAYHAP_HOME"); folder != "" {
		return folder
	}
	config, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(config, "mayhap")
}

type settingsFile struct {
	Version int               `json:"version"`
	Values  map[string]string `json:"values"`
	Recent  []string          `json:"recent"`
}

func (f *settingsFile) apply(values map[string]string, opened []string) {
	maps.Copy(f.Values, values)
	for _, path := range opened {
		f.Recent = slices.Insert(slices.DeleteFunc(f.Recent, func(p string) bool { return p == path }), 0, path)
	}
	f.Recent = f.Recent[:min(len(f.Recent), maxRecent)]
}

// Settings are named values and the recent files. They belong to one goroutine.
type Settings struct {
	folder string
	known  settingsFile
	// changed and opened are what this copy has done since it last saved.
	changed map[string]string
	opened  []string
}

// LoadSettings reads the settings in a folder. Those that cannot be read are
// empty, and with no folder nothing is ever saved.
func LoadSettings(folder string) *Settings {
	s := &Settings{folder: folder, changed: map[string]string{}}
	s.known, _ = s.read()
	return s
}

func (s *Settings) path() string { return filepath.Join(s.folder, "settings.json") }

// read fails only for a file that must not be replaced. A damaged one has nothing to keep.
func (s *Settings) read() (settingsFile, error) {
	empty := settingsFile{Version: settingsVersion, Values: map[string]string{}}
	if s.folder == "" {
		return empty, nil
	}
	data, err := os.ReadFile(s.path())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return empty, err
	}
	var stored settingsFile
	err = json.Unmarshal(data, &stored)
	if stored.Version > settingsVersion {
		return empty, fmt.Errorf("%s belongs to a later release", s.path())
	}
	if err == nil {
		empty.Recent = stored.Recent
		empty.apply(stored.Values, nil)
	}
	return empty, nil
}

// Get gives a value, or "".
func (s *Settings) Get(key string) string { return s.known.Values[key] }

// Set changes a value.
func (s *Settings) Set(key, value string) {
	if s.Get(key) != value {
		s.known.Values[key], s.changed[key] = value, value
	}
}

// Recent lists the recent files, latest first.
func (s *Settings) Recent() []string { return slices.Clone(s.known.Recent) }

// Opened puts a file at the head of the recent ones.
func (s *Settings) Opened(path string) {
	s.opened = append(s.opened, path)
	s.known.apply(nil, []string{path})
}

// Save writes this copy's changes over what is stored now, so that those of another copy stay.
func (s *Settings) Save() error {
	if save := s.TakeChanges(); save != nil {
		return save()
	}
	return nil
}

// TakeChanges gives a function that does what Save would, on any goroutine. It is nil if there is nothing to save.
func (s *Settings) TakeChanges() (save func() error) {
	changed, opened := s.changed, s.opened
	s.changed, s.opened = map[string]string{}, nil
	if s.folder == "" || len(changed)+len(opened) == 0 {
		return nil
	}
	return func() error { return s.write(changed, opened) }
}

func (s *Settings) write(changed map[string]string, opened []string) error {
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	// Without the lock, on a file system that has none, the write is still atomic.
	if held, err := lock(filepath.Join(s.folder, "settings.lock"), true); err == nil {
		defer held.Close() //nolint:errcheck // nothing was written to it
	}
	stored, err := s.read()
	if err != nil {
		return err
	}
	stored.apply(changed, opened)
	data, err := json.MarshalIndent(stored, "", "  ")
	if err != nil {
		return err
	}
	return core.SaveFile(s.path(), append(data, '\n'))
}
