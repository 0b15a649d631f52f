//! What a client can configure, in `initializationOptions` or under `kuroda` in its settings.

use std::time::Duration;

use grammar_ide::{Budget, Cancel, Engine};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// Background runs come with every edit, so they get only this much of the memory budget.
const MOST_BACKGROUND_MEGABYTES: f64 = 256.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Settings {
    /// Seconds for a run that the user asks for.
    timeout: f64,
    /// Megabytes for such a run.
    memory: f64,
    pub(crate) background_runs: bool,
    /// Seconds for each test after an edit.
    background_timeout: f64,
    engine: String,
    /// Off for courses that want no answers given away.
    pub(crate) suggest_repairs: bool,
    /// Off where reaching the `%form` is the exercise.
    pub(crate) suggest_form_fixes: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            timeout: 10.0,
            memory: 1024.0,
            background_runs: true,
            background_timeout: 0.5,
            engine: "auto".to_owned(),
            suggest_repairs: true,
            suggest_form_fixes: true,
        }
    }
}

impl Settings {
    /// `None` if the value holds no settings of ours.
    pub(crate) fn read(value: &Value) -> Result<Option<Self>, String> {
        // Some clients send every server the settings of all.
        let defaults = json!(Settings::default());
        let is_ours = |key: &String| defaults.get(key).is_some();
        let is_bare = value.as_object().is_some_and(|fields| fields.keys().any(is_ours));
        let own = value.get("kuroda").or(is_bare.then_some(value));
        let Some(mut own) = own.and_then(Value::as_object).cloned() else { return Ok(None) };
        own.retain(|_, value| !value.is_null());
        let settings = Settings::deserialize(own).map_err(|error| error.to_string())?;
        if [settings.timeout, settings.memory, settings.background_timeout]
            .iter()
            .any(|&amount| amount <= 0.0)
        {
            return Err("`timeout`, `memory` and `backgroundTimeout` must be above 0".to_owned());
        }
        engine_named(&settings.engine).map(|_| Some(settings))
    }

    pub(crate) fn engine(&self) -> Option<Engine> {
        Engine::named(&self.engine)
    }

    pub(crate) fn full_budget(&self, cancel: Cancel) -> Budget {
        budget(self.timeout, self.memory, cancel)
    }

    pub(crate) fn background_budget(&self, cancel: Cancel) -> Budget {
        budget(self.background_timeout, self.memory.min(MOST_BACKGROUND_MEGABYTES), cancel)
    }
}

/// What a command's argument puts in place of the settings, for one run.
#[derive(Clone, Copy, Default, Deserialize)]
pub(crate) struct Limits {
    timeout: Option<f64>,
    memory: Option<f64>,
}

impl Limits {
    pub(crate) fn is_given(self) -> bool {
        self.timeout.or(self.memory).is_some()
    }

    pub(crate) fn check(self) -> Result<(), &'static str> {
        let are_sound = self.timeout.into_iter().chain(self.memory).all(|amount| amount > 0.0);
        are_sound.then_some(()).ok_or("`timeout` and `memory` must be above 0")
    }

    pub(crate) fn budget(self, settings: &Settings, cancel: Cancel) -> Budget {
        let timeout = self.timeout.unwrap_or(settings.timeout);
        budget(timeout, self.memory.unwrap_or(settings.memory), cancel)
    }
}

fn budget(seconds: f64, megabytes: f64, cancel: Cancel) -> Budget {
    let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
    Budget { time, memory: (megabytes * f64::from(1 << 20)) as usize, cancel }
}

/// `None` is `auto`.
pub(crate) fn engine_named(name: &str) -> Result<Option<Engine>, String> {
    match Engine::named(name) {
        None if name != "auto" => {
            let names: Vec<&str> = Engine::ALL.iter().map(|engine| engine.name()).collect();
            Err(format!("there is no engine `{name}`; choose auto, {}", names.join(", ")))
        }
        engine => Ok(engine),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_settings_of_ours_count() {
        for foreign in [json!(null), json!([]), json!({}), json!({ "python": { "timeout": 1 } })] {
            assert_eq!(Settings::read(&foreign), Ok(None));
        }
        for default in [json!({ "kuroda": {} }), json!({ "timeout": null })] {
            assert_eq!(Settings::read(&default), Ok(Some(Settings::default())));
        }
        let read = Settings::read(&json!({ "kuroda": { "memory": 5, "path": "x" }, "memory": 6 }));
        assert_eq!(read, Ok(Some(Settings { memory: 5.0, ..Settings::default() })));
    }
}
