//! What a client can configure, in `initializationOptions` or under `kuroda` in its settings.

use std::time::Duration;

use grammar_ide::{Budget, Cancel, Engine};
use serde::Deserialize;
use serde_json::Value;

/// Background runs come with every edit, so they get only this much of the memory budget.
const MOST_BACKGROUND_MEGABYTES: f64 = 256.0;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Settings {
    /// Seconds for a run that the user asks for.
    timeout: f64,
    /// Megabytes for such a run.
    memory: f64,
    pub(super) background_runs: bool,
    /// Seconds for each test after an edit.
    background_timeout: f64,
    engine: String,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            timeout: 10.0,
            memory: 1024.0,
            background_runs: true,
            background_timeout: 0.5,
            engine: "auto".to_owned(),
        }
    }
}

impl Settings {
    /// `None` if the value holds no settings of ours.
    pub(super) fn read(value: &Value) -> Result<Option<Self>, String> {
        let Some(own) = Some(value.get("kuroda").unwrap_or(value))
            .filter(|own| own.as_object().is_some_and(|own| !own.is_empty()))
        else {
            return Ok(None);
        };
        let settings = Settings::deserialize(own).map_err(|error| error.to_string())?;
        if [settings.timeout, settings.memory, settings.background_timeout]
            .iter()
            .any(|&amount| amount <= 0.0)
        {
            return Err("`timeout`, `memory` and `backgroundTimeout` must be above 0".to_owned());
        }
        engine_named(&settings.engine).map(|_| Some(settings))
    }

    pub(super) fn engine(&self) -> Option<Engine> {
        Engine::named(&self.engine)
    }

    pub(super) fn full_budget(&self, cancel: Cancel) -> Budget {
        budget(self.timeout, self.memory, cancel)
    }

    pub(super) fn background_budget(&self, cancel: Cancel) -> Budget {
        budget(self.background_timeout, self.memory.min(MOST_BACKGROUND_MEGABYTES), cancel)
    }
}

fn budget(seconds: f64, megabytes: f64, cancel: Cancel) -> Budget {
    let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
    Budget { time, memory: (megabytes * f64::from(1 << 20)) as usize, cancel }
}

/// `None` is `auto`.
pub(super) fn engine_named(name: &str) -> Result<Option<Engine>, String> {
    match Engine::named(name) {
        None if name != "auto" => {
            let names: Vec<&str> = Engine::ALL.iter().map(|engine| engine.name()).collect();
            Err(format!("there is no engine `{name}`; choose auto, {}", names.join(", ")))
        }
        engine => Ok(engine),
    }
}
