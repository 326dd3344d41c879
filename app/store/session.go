package store

import "encoding/json"

// sessionKey is the setting that holds the session. A release that does not know it keeps it, like any other value.
const sessionKey = "session.1"

// Session is the tabs that were open.
type Session struct {
	Tabs []SessionTab `json:"tabs"`
	// Front is the index of the one in front.
	Front int `json:"front"`
}

// SessionTab is a file by its path, or else a text that has none by its name: an example, or a draft.
type SessionTab struct {
	Path   string `json:"path,omitempty"`
	Name   string `json:"name,omitempty"`
	Target string `json:"target,omitempty"`
}

// Session gives the tabs that were last stored. It is empty if they cannot be read.
func (s *Settings) Session() Session {
	var session Session
	if json.Unmarshal([]byte(s.Get(sessionKey)), &session) != nil {
		return Session{}
	}
	return session
}

// SetSession stores the tabs.
func (s *Settings) SetSession(session Session) {
	if len(session.Tabs) == 0 {
		s.Set(sessionKey, "")
		return
	}
	data, _ := json.Marshal(session) // strings and numbers always encode
	s.Set(sessionKey, string(data))
}
