// Builds values field by field as a user would, and lets the generated code write or read them.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"
)

type call struct {
	Operation, Body, Member string
	Value                   any
}

func main() {
	var jobs []struct {
		Name  string
		Calls []call
	}
	must(json.Unmarshal(get(os.ReadFile("jobs.json")), &jobs))
	outcomes := map[string][]map[string]any{}
	for _, job := range jobs {
		for _, each := range job.Calls {
			outcome := map[string]any{}
			if err := attempt(func() { outcome["value"] = perform(each, packages[job.Name]) }); err != nil {
				outcome["error"] = fmt.Sprint(err)
			}
			outcomes[job.Name] = append(outcomes[job.Name], outcome)
		}
	}
	must(os.WriteFile("outcomes.json", get(json.Marshal(outcomes)), 0o644))
}

func perform(c call, types map[string]reflect.Type) json.RawMessage {
	body := reflect.New(types[c.Body])
	if c.Operation == "read" {
		must(json.Unmarshal(get(json.Marshal(c.Value)), body.Interface()))
	} else {
		fill(body.Elem(), c.Value, types[c.Member])
	}
	if checked, ok := body.Interface().(interface{ Validate() error }); ok {
		must(checked.Validate())
	}
	return get(json.Marshal(body.Interface()))
}

func fill(target reflect.Value, value any, member reflect.Type) {
	method := target.Addr().MethodByName
	// Each tool has its own wrappers for "unset or null".
	for _, name := range []string{"SetNull", "SetToNull"} {
		if value == nil && method(name).IsValid() {
			method(name).Call(nil)
			return
		}
	}
	for _, name := range []string{"Set", "SetTo"} {
		if method(name).IsValid() {
			callWith(method(name), value, member)
			return
		}
	}
	object, isObject := value.(map[string]any)
	switch {
	case target.Kind() == reflect.Pointer:
		if value != nil {
			target.Set(reflect.New(target.Type().Elem()))
			fill(target.Elem(), value, member)
		}
	case target.Kind() != reflect.Struct:
		must(json.Unmarshal(get(json.Marshal(value)), target.Addr().Interface()))
	case isChoice(target.Type()):
		fillChoice(target, value, member)
	case !isObject:
		panic(fmt.Sprint(value, " is no ", target.Type()))
	default:
		for name, each := range object {
			field := target.FieldByNameFunc(func(field string) bool { return strings.EqualFold(field, name) })
			if field.IsValid() {
				fill(field, each, nil)
			} else if name != "kind" { // ogen leaves the tag to the choice.
				panic(fmt.Sprint(target.Type(), " has no ", name))
			}
		}
	}
}

func isChoice(kind reflect.Type) bool {
	return kind.NumField() > 0 && kind.Field(kind.NumField()-1).Tag == "" && kind.Field(kind.NumField()-1).Name != "AdditionalProperties"
}

// A branch is set by a method, or else is a field of the choice.
func fillChoice(target reflect.Value, value any, member reflect.Type) {
	var ways []func()
	pointer := target.Addr()
	for index := range pointer.NumMethod() {
		name, method := pointer.Type().Method(index).Name, pointer.Method(index)
		if (strings.HasPrefix(name, "From") || strings.HasPrefix(name, "Set")) && (member == nil || method.Type().In(0) == member) {
			ways = append(ways, func() { callWith(method, value, nil) })
		}
	}
	for _, field := range target.Fields() {
		if field.Kind() == reflect.Pointer && (member == nil || field.Type().Elem() == member) {
			ways = append(ways, func() { target.SetZero(); fill(field, value, nil) })
		}
	}
	for _, way := range ways {
		if attempt(way) == nil {
			return
		}
	}
	panic(fmt.Sprint("no branch of ", target.Type(), " takes ", value))
}

func callWith(method reflect.Value, value any, member reflect.Type) {
	argument := reflect.New(method.Type().In(0)).Elem()
	fill(argument, value, member)
	method.Call([]reflect.Value{argument})
}

func attempt(action func()) (err any) {
	defer func() { err = recover() }()
	action()
	return
}

func get[T any](value T, err error) T {
	must(err)
	return value
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}
