//go:build js && wasm

package main

import (
	"errors"
	"sync"
	"syscall/js"
)

var (
	errClosed  = errors.New("the connection is closed")
	uint8Array = js.Global().Get("Uint8Array")
)

// portConn is an engine.Conn over a MessagePort.
type portConn struct {
	port js.Value
	// inbox has no limit, because an event handler must never block.
	inbox   [][]byte
	failure error
	changed chan struct{}
	release func()
}

func newPortConn(port js.Value, onClose func()) *portConn {
	c := &portConn{port: port, changed: make(chan struct{}, 1)}
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		c.inbox = append(c.inbox, bytesOf(args[0].Get("data")))
		c.wake()
		return nil
	})
	port.Set("onmessage", listener)
	c.release = sync.OnceFunc(func() {
		port.Set("onmessage", nil)
		port.Call("close")
		listener.Release()
		onClose()
	})
	return c
}

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func (c *portConn) wake() {
	select {
	case c.changed <- struct{}{}:
	default:
	}
}

func (c *portConn) fail(err error) {
	if c.failure == nil {
		c.failure = err
	}
	c.wake()
}

func (c *portConn) Send(message []byte) error {
	if c.failure != nil {
		return c.failure
	}
	array := uint8Array.New(len(message))
	js.CopyBytesToJS(array, message)
	c.port.Call("postMessage", array, []any{array.Get("buffer")})
	return nil
}

// Receive gives what a worker sent before it died, and then the failure.
func (c *portConn) Receive() ([]byte, error) {
	for len(c.inbox) == 0 {
		if c.failure != nil {
			return nil, c.failure
		}
		<-c.changed
	}
	message := c.inbox[0]
	c.inbox[0] = nil
	c.inbox = c.inbox[1:]
	return message, nil
}

func (c *portConn) Close() error {
	c.inbox = nil
	c.fail(errClosed)
	c.release()
	return nil
}
