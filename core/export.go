package core

import (
	"context"
	"io"
	"slices"

	"mayhap/core/exchange"
	"mayhap/core/front/aut"
	"mayhap/core/front/dmts"
	"mayhap/core/front/dot"
	"mayhap/core/front/fsp"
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
	// FormatCompatibleDMTS is what MoTraS calls its compatible export: .dmts with only the plainest names.
	FormatCompatibleDMTS Format = "dmts-compatible"
)

// formatRow is a row in the table of formats.
type formatRow struct {
	format     Format
	extensions []string
	write      func(m *Model, ctx context.Context, w io.Writer) (warnings Diagnostics, err error)
}

// formats is the table of formats.
func formats() []formatRow {
	return []formatRow{
		{FormatFSP, FSP.Extensions(), stored(fsp.Write, lostEnd)},
		{FormatDMTS, DMTS.Extensions(), stored(dmts.Write, lostEnd)},
		{FormatAUT, AUT.Extensions(), stored(aut.Write, autLosses, lostEnd)},
		{FormatDOT, []string{".dot", ".gv"}, stored(dot.Write)},
		{FormatJSON, []string{".json"}, stored(exchange.WriteJSON)},
		{FormatPromela, []string{".pml", ".promela"}, (*Model).exportPromela},
		{FormatCompatibleDMTS, DMTS.Extensions(), stored(dmts.WriteCompatible, compatibleLosses)},
	}
}

// Formats lists the formats.
func Formats() []Format {
	var all []Format
	for _, row := range formats() {
		all = append(all, row.format)
	}
	return all
}

// FormatOf gives the format that a file's extension asks for.
func FormatOf(path string) (Format, bool) {
	for _, row := range formats() {
		if slices.Contains(row.extensions, extensionOf(path)) {
			return row.format, true
		}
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
	for _, row := range formats() {
		if row.format == format {
			return row.write(m, ctx, w)
		}
	}
	return nil, badInput("", "there is no format named %q", format)
}

// stored exports a model by storing it and writing that, with the warnings of some losses.
func stored(
	write func(context.Context, io.Writer, string, *System) error, losses ...func(*Model, *System) Diagnostics,
) func(*Model, context.Context, io.Writer) (Diagnostics, error) {
	return func(m *Model, ctx context.Context, w io.Writer) (warnings Diagnostics, err error) {
		system, err := m.System(ctx)
		if err == nil {
			err = write(ctx, w, m.name, system)
		}
		if err != nil {
			return nil, err
		}
		for _, loss := range losses {
			warnings = append(warnings, loss(m, system)...)
		}
		return warnings, nil
	}
}

func autLosses(_ *Model, system *System) Diagnostics { return aut.Losses(system) }

func compatibleLosses(_ *Model, system *System) Diagnostics { return dmts.CompatibleLosses(system) }

// lostEnd warns of an END that no format can hold, since only reachable states are written.
func lostEnd(m *Model, system *System) Diagnostics {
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
