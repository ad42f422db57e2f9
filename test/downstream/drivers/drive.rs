//! Lets the generated models write or read a value, and prints the call's outcome as a line of JSON.
use serde::{de::DeserializeOwned, Serialize};
use serde_json::{json, Value};
use std::fmt::Debug;

pub fn write<Body: Serialize>(body: Body) {
    print(serde_json::to_string(&body).map(|text| json!({ "json": text })));
}

pub fn read<Body: Serialize + DeserializeOwned + Debug>(text: &str) {
    print(serde_json::from_str::<Body>(text).and_then(|body| {
        Ok(json!({ "json": serde_json::to_string(&body)?, "debug": format!("{body:?}") }))
    }));
}

fn print(outcome: serde_json::Result<Value>) {
    println!("{}", outcome.unwrap_or_else(|error| json!({ "error": error.to_string() })));
}
