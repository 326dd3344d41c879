package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
)

// The protocol's types and dispatch are glsp's. Its transport is not used,
// because it links net/http, whose start-up every other command would pay for.

// MaxMessage bounds one message, which may hold a whole document.
const MaxMessage = 256 << 20

// The error codes of JSON-RPC and of the protocol.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
	notInitialised = -32002
	requestFailed  = -32803
)

// message is a request, a notification or a response.
type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *failure        `json:"error,omitempty"`
}

type failure struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

// readFrame gives the body of the next message, or io.EOF between messages.
func readFrame(in *bufio.Reader) ([]byte, error) {
	length := -1
	for {
		line, err := in.ReadSlice('\n')
		if errors.Is(err, io.EOF) && length < 0 && len(line) == 0 {
			return nil, io.EOF
		} else if err != nil {
			return nil, fmt.Errorf("a message's header is cut short or too long: %s", err.Error())
		}
		name, value, found := strings.Cut(strings.TrimSpace(string(line)), ":")
		switch {
		case name == "" && length >= 0:
			body, err := io.ReadAll(io.LimitReader(in, int64(length)))
			if err == nil && len(body) < length {
				err = errors.New("a message is cut short")
			}
			return body, err
		case name != "" && !found:
			return nil, errors.New("a message must start with a Content-Length header")
		case strings.EqualFold(name, "Content-Length"):
			if length, err = strconv.Atoi(strings.TrimSpace(value)); err != nil || length < 0 || length > MaxMessage {
				return nil, fmt.Errorf("a message's length must be a number up to the limit of %d MB", MaxMessage>>20)
			}
		}
	}
}

// sender writes whole messages from any goroutine, and keeps its first error.
type sender struct {
	mu  sync.Mutex
	out io.Writer
	err error
}

func (s *sender) send(m message) {
	m.Version = "2.0"
	body, err := json.Marshal(m)
	s.mu.Lock()
	defer s.mu.Unlock()
	if err == nil {
		_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	if s.err == nil {
		s.err = err
	}
}

func (s *sender) failed() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.err
}
