package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"millpond/instances"
)

// mostBytes is above what instances.Read takes, so that it refuses a larger
// file in its own words without all of it being loaded.
const mostBytes = 64 << 20

// open reads a file, standard input or, if there is no such file, a built-in example.
func (c console) open(ctx context.Context, name string) (*instances.Document, error) {
	type outcome struct {
		data []byte
		err  error
	}
	// Ctrl-C must also end a wait on a pipe or the keyboard.
	loaded := make(chan outcome, 1)
	go func() {
		data, err := c.load(name)
		loaded <- outcome{data, err}
	}()
	var got outcome
	select {
	case got = <-loaded:
	case <-ctx.Done():
		return nil, errors.New("stopped before the file was read")
	}
	switch {
	case got.err == nil && name == "-":
		return instances.Read(instances.File{Name: "standard input", Data: got.data})
	case got.err == nil:
		return instances.Read(instances.File{Name: name, Data: got.data})
	}
	if problem, err := instances.LoadExample(name); err == nil {
		return &instances.Document{Problem: problem}, nil
	}
	if errors.Is(got.err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: there is no such file, and no such example (see millpond examples)", name)
	}
	return nil, fileError(name, got.err)
}

func (c console) load(name string) ([]byte, error) {
	if name == "-" {
		return io.ReadAll(io.LimitReader(c.in, mostBytes))
	}
	if data, ok := loadAtOnce(name); ok {
		return data, nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		data.Grow(int(min(info.Size(), mostBytes)) + bytes.MinRead)
	}
	_, err = data.ReadFrom(io.LimitReader(file, mostBytes))
	return data.Bytes(), err
}

// fileError leaves out the name of the system call.
func fileError(name string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("%s: %w", name, err)
}

// describe says what was read, with its notices.
func describe(document *instances.Document) string {
	p := document.Problem
	return fmt.Sprintf("%s: %s, %s, %s, %s\n", printable(p.Name), count(len(p.Ingredients), "ingredient"),
		count(len(p.Bins), "bin"), count(len(p.Products), "product"), count(len(p.Nutrients), "nutrient")) +
		labelled("Notice", document.Notices)
}

func labelled(label string, messages []string) string {
	var text strings.Builder
	for _, message := range messages {
		text.WriteString(label + ": " + printable(message) + "\n")
	}
	return text.String()
}
