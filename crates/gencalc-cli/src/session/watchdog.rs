//! Runs a command on the thread pool while the main thread watches the clock, the memory and Ctrl-C.
//!
//! The main thread does not wait for a stopped command to notice, so a limit holds in every phase.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, channel};

use gencalc_io::{Error, ErrorKind, Limits, STACK_SIZE};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::heap;
use super::shared::{Outcome, Session};
use crate::common::Common;
use crate::output;

enum Event {
    Finished(Result<Outcome, Error>),
    Stopped(Error),
}

/// Runs `command`, writes its result or its error, and returns the exit status.
pub(crate) fn supervise(
    options: &Common,
    command: impl FnOnce(&Session) -> Result<Outcome, Error> + Send + 'static,
) -> u8 {
    let session = Arc::new(Session::new(options.quiet));
    let path = options.output.as_deref().filter(|path| *path != Path::new("-"));
    let run = || {
        path.map(output::probe).transpose()?;
        let (is_interrupted, is_over): (Arc<AtomicBool>, Arc<AtomicBool>) = Default::default();
        // Where no handler can be set, Ctrl-C still ends the program. So it does while the result is written.
        _ = flag::register_conditional_shutdown(SIGINT, interrupted().status().into(), Arc::clone(&is_over));
        _ = flag::register(SIGINT, Arc::clone(&is_interrupted));
        let event = watch(start(&session, options, command)?, &is_interrupted, &session, options);
        is_over.store(true, Relaxed);
        session.display.clear();
        match event {
            Event::Finished(outcome) => {
                outcome.and_then(|outcome| output::write(&outcome.text, path).map(|()| outcome.status))
            }
            Event::Stopped(reason) => Err(salvage(&session, reason, path)?),
        }
    };
    run().unwrap_or_else(|error| session.announce(&error))
}

fn start(
    session: &Arc<Session>,
    options: &Common,
    command: impl FnOnce(&Session) -> Result<Outcome, Error> + Send + 'static,
) -> Result<Receiver<Result<Outcome, Error>>, Error> {
    heap::keep_freed();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(options.threads.map_or(0, usize::from))
        .stack_size(STACK_SIZE)
        .start_handler(|_| heap::grow());
    // Unlike the global pool, this one takes work before all its threads are up.
    let pool = pool.build().map_err(|error| {
        Error::new(ErrorKind::Limit, format!("the system's limit on threads was reached: {error}"))
    })?;
    let (sender, receiver) = channel();
    let (watcher, session) = (Arc::clone(session), Arc::clone(session));
    let describe = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        watcher.display.clear();
        describe(panic);
        let defect = Error::new(ErrorKind::Defect, "gencalc has a defect; please report it with the input");
        std::process::exit(watcher.announce(&defect).into());
    }));
    pool.spawn(move || {
        heap::warm();
        _ = sender.send(command(&session));
    });
    // Its threads end with the process.
    std::mem::forget(pool);
    Ok(receiver)
}

fn interrupted() -> Error {
    Error::new(ErrorKind::Stopped, "interrupted")
}

fn watch(
    events: Receiver<Result<Outcome, Error>>,
    is_interrupted: &AtomicBool,
    session: &Session,
    options: &Common,
) -> Event {
    let limits = Limits::new(options.time_limit, options.memory_limit);
    // The threads of the pool are still starting, so this one has time to ask.
    session.available_memory();
    loop {
        let event = events.recv_timeout(limits.interval());
        // Ctrl-C comes first, since it may also have cut short a pipe that the command has read.
        if is_interrupted.load(Relaxed) {
            return Event::Stopped(interrupted());
        } else if let Ok(outcome) = event {
            return Event::Finished(outcome);
        }
        if let Err(reached) = limits.check() {
            return Event::Stopped(reached);
        }
        session.display.show(&session.control().progress());
    }
}

/// Writes what a stopped command has found. That never takes the place of an existing file.
fn salvage(session: &Session, reason: Error, path: Option<&Path>) -> Result<Error, Error> {
    let found = session.salvage.get().map(|salvage| salvage(&reason));
    session.control().cancel();
    let Some((text, reason)) = found else { return Ok(reason) };
    let beside = |path: &Path| {
        let mut name = path.as_os_str().to_owned();
        name.push(".incomplete");
        PathBuf::from(name)
    };
    let path: Option<PathBuf> = path.map(|path| if path.is_file() { beside(path) } else { path.to_owned() });
    output::write(&text, path.as_deref())?;
    Ok(match path {
        Some(path) => reason.and(&format!("what was found is in {}", path.display())),
        None => reason,
    })
}
