package core

import (
	"cmp"
	"errors"

	"mayhap/core/tool/drive"
)

// Driver executes a controller against a real system, in memory that does not grow.
type Driver = drive.Driver

// ErrNotDrivable is the error of a Driver whose model's state does not follow from its visible actions.
var ErrNotDrivable = drive.ErrAmbiguous

// Drive starts to execute the model as a controller that takes some actions itself. It takes at most
// burst of them in answer to one of the environment's, or for 0 a thousand.
func (m *Model) Drive(controllable []string, burst int) (*Driver, error) {
	d, err := drive.New(m.space, controllable, cmp.Or(burst, drive.DefaultBurst))
	if errors.Is(err, ErrNotDrivable) {
		return nil, badInput(m.fileName(), "%v", err)
	}
	return d, err
}
