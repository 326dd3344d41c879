package core

import (
	"context"
	"io"

	"mayhap/core/exchange"
	"mayhap/core/internal/safefile"
	"mayhap/core/mts"
)

// Format is a text format in which models are written.
type Format string

// The formats.
const (
	FormatFSP     Format = "fsp"
	FormatDMTS    Format = "dmts"
	FormatAUT     Format = "aut"
	FormatDOT     Format = "dot"
	FormatJSON    Format = "json"
	FormatPromela Format = "promela"
)

// Formats lists the formats.
func Formats() []Format {
	return []Format{FormatFSP, FormatDMTS, FormatAUT, FormatDOT, FormatJSON, FormatPromela}
}

// FormatOf gives the format that a file's extension asks for.
func FormatOf(path string) (Format, bool) {
	switch format := Format(extensionOf(path)); format {
	case "lts":
		return FormatFSP, true
	case "gv":
		return FormatDOT, true
	case "pml":
		return FormatPromela, true
	case FormatFSP, FormatDMTS, FormatAUT, FormatDOT, FormatJSON, FormatPromela:
		return format, true
	}
	return "", false
}

// NativeFormat is the format that holds all of a system and opens again: FSP, or .dmts if it has choices.
func NativeFormat(system *System) Format {
	if system.HasChoices() {
		return FormatDMTS
	}
	return FormatFSP
}

// Export writes the model. A format that cannot hold its behaviour is refused
// before anything is written. The warnings name any lesser loss.
func (m *Model) Export(ctx context.Context, w io.Writer, format Format) (warnings Diagnostics, err error) {
	if format == FormatPromela {
		return nil, m.writePromela(ctx, w)
	}
	system, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	switch format {
	case FormatFSP:
		return m.lostEnd(system), writeFSP(ctx, w, m.name, system)
	case FormatDMTS:
		return m.lostEnd(system), exchange.WriteDMTS(ctx, w, m.name, system)
	case FormatAUT:
		warnings, err = exchange.WriteAUT(ctx, w, system)
		return append(warnings, m.lostEnd(system)...), err
	case FormatDOT:
		return nil, exchange.WriteDOT(ctx, w, m.name, system)
	case FormatJSON:
		return nil, exchange.WriteJSON(ctx, w, m.name, system)
	default:
		return nil, badInput("", "there is no format named %q", format)
	}
}

// lostEnd warns of an END that no format can hold, since only reachable states are written.
func (m *Model) lostEnd(system *System) Diagnostics {
	if !mts.EndingOf(system).Defined || system.HasEnd() {
		return nil
	}
	message := m.name + " has an END but never ends on its own, so the copy has none: " +
		"a composition with the copy may end where one with the original deadlocks, or the reverse"
	return Diagnostics{{File: m.fileName(), Severity: SeverityWarning, Message: message}}
}

// Listing is a built model as JSON shows it. Embed it to add fields.
type Listing = exchange.Listing

// ListingOf gives the JSON form of a system.
func ListingOf(name string, system *System) Listing { return exchange.ListingOf(name, system) }

// Listing builds the model and gives its JSON form, if the budget has room to encode that.
func (m *Model) Listing(ctx context.Context) (Listing, error) {
	system, err := m.System(ctx)
	if err != nil {
		return Listing{}, err
	}
	return ListingOf(m.name, system), exchange.RoomToList(ctx, system)
}

// WriteError is a failure of WriteFile, which leaves the old file whole.
type WriteError = safefile.Error

// WriteFile replaces the file at path by what write produces, all at once or not
// at all. It keeps the file's permissions, and writes through symbolic links.
func WriteFile(path string, write func(io.Writer) error) error { return safefile.Write(path, write) }

// SaveFile is WriteFile for bytes.
func SaveFile(path string, data []byte) error {
	return WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
