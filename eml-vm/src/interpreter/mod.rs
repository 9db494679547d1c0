//! The engine that runs bytecode.
//!
//! Handlers do the common cases and jump to each other. For anything else they return to the loop
//! here, which collects, unwinds, or goes back to the host.

mod cpu;
mod dispatch;
mod fusion;
mod load;
mod operands;
mod semantics;
mod stack;
#[cfg(all(test, threaded))]
mod threading_test;
#[cfg(feature = "tuning")]
pub mod tuning;

use crate::bytecode::{self, Module};
use crate::{Engine, Event, Kind, LoadError, ProgramId, Runtime, Stop, Value};
use cpu::{Code, Exit, Frame, Link, Machine};
use eml_ir::BuiltinException;
use eml_ir::flat::{MAX_ARGUMENTS, Program};
use load::Programs;
use stack::Stack;

pub struct Interpreter {
    runtime: Box<Runtime>,
    machine: Machine,
    programs: Programs,
    stack: Stack,
    /// For each suspended call, the frame that its request made for the host. The innermost is last.
    suspended: Vec<Frame>,
}

impl Interpreter {
    pub fn new(runtime: Box<Runtime>) -> Result<Interpreter, LoadError> {
        let stack = Stack::new(runtime.limits().max_stack).ok_or(LoadError::NoMemory)?;
        let machine = Machine {
            code: stack::halt(),
            frame: stack.bottom(),
            heap_pointer: 0,
            heap_limit: runtime.heap.limit,
            stack_limit: stack.limit(),
            young: runtime.heap.young_range(),
            runtime: std::ptr::null_mut(),
            operand: 0,
            stop: Stop::Interrupted,
            builtin: BuiltinException::Overflow,
            values: [Value::UNIT; MAX_ARGUMENTS],
        };
        Ok(Interpreter { runtime, machine, programs: Programs::default(), stack, suspended: Vec::new() })
    }

    /// Verifies the module, and adds it to the machine's programs.
    pub fn load_module(&mut self, module: Module) -> Result<ProgramId, LoadError> {
        self.programs.load(module, &mut self.runtime)
    }

    fn enter(&mut self, code: Code, mut arguments: [Value; 2]) -> Event {
        if self.runtime.heap.needs_collection()
            && let Err(stop) = self.collect(false, &mut arguments)
        {
            return Event::Stopped(stop);
        }
        let host = self.suspended.last().copied().unwrap_or(self.stack.bottom());
        // SAFETY: a request's frame has passed the stack check, and is above its suspended call.
        self.machine.frame = unsafe { self.stack.enter(host, arguments) };
        self.machine.code = code;
        self.run()
    }

    fn run(&mut self) -> Event {
        loop {
            self.machine.heap_pointer = self.runtime.heap.pointer;
            self.machine.runtime = &raw mut *self.runtime;
            // SAFETY: the registers were set by `enter`, by a handler or by unwinding, all of which
            // leave them at an instruction of loaded code, with its frame.
            let exit = unsafe { dispatch::run(&mut self.machine) };
            self.runtime.heap.pointer = self.machine.heap_pointer;
            if let Err(event) = self.serve(exit) {
                return event;
            }
        }
    }

    /// Does what a handler could not, and gives an event if the call cannot go on.
    #[inline]
    fn serve(&mut self, exit: Exit) -> Result<(), Event> {
        let Machine { frame, operand, .. } = self.machine;
        match exit {
            #[cfg(not(threaded))]
            Exit::Step => Ok(()),
            // SAFETY: the return has just put a value in the host's register.
            Exit::Halt => Err(Event::Returned(Value(unsafe { *frame.register(0) }))),
            Exit::Collect => self.collect(true, &mut []).map_err(Event::Stopped),
            Exit::Remember => {
                // SAFETY: the handler gave a field of an object that is not young.
                unsafe { self.runtime.heap.remember(operand as *mut Value) };
                Ok(())
            }
            Exit::Fault => self.raise_builtin(self.machine.builtin),
            Exit::Raise => self.unwind(Value(operand)),
            Exit::Request => {
                self.suspended.push(frame);
                Err(Event::Requested(Value(operand)))
            }
            Exit::Refuel => self.runtime.refuel().map_err(Event::Stopped),
            Exit::Stop => Err(Event::Stopped(self.machine.stop)),
        }
    }

    /// `running` if the machine is just after an instruction that allocates.
    #[cold]
    fn collect(&mut self, running: bool, values: &mut [Value]) -> Result<(), Stop> {
        let Interpreter { runtime, machine, programs, stack, suspended } = self;
        let mut was_major = false;
        let outcome = runtime.collect(|tracer| {
            was_major |= tracer.is_major();
            values.iter_mut().for_each(|value| tracer.visit(value));
            // SAFETY: these frames are in use, and the compiler recorded their roots.
            unsafe {
                if running {
                    stack::trace_frame(machine.frame, programs.roots(machine.code), tracer);
                    stack.trace_callers(machine.frame, programs, tracer);
                }
                suspended.iter().for_each(|&frame| stack.trace_callers(frame, programs, tracer));
            }
        });
        if was_major {
            let top =
                if running { machine.frame } else { suspended.last().copied().unwrap_or(stack.bottom()) };
            // SAFETY: a running call is above all that are suspended.
            unsafe { stack.shrink(top) };
        }
        outcome
    }

    /// The fault of the instruction that has just been passed, unless that was the host's call.
    #[inline]
    fn fault(&self) -> Option<load::Fault> {
        // SAFETY: an instruction that raises ends with its fault, and so does what precedes a stub.
        self.programs.fault(unsafe { *self.machine.code.sub(1) })
    }

    fn raise_builtin(&mut self, exception: BuiltinException) -> Result<(), Event> {
        let (exception, fault) = (self.runtime.builtin_exception(exception), self.fault());
        self.runtime.note_origin(fault.map(|fault| fault.site).unwrap_or_default());
        if fault.is_some_and(|fault| self.handle(fault, exception)) { Ok(()) } else { self.unwind(exception) }
    }

    /// Leaves the current frame, and then others until one has a handler.
    #[inline]
    fn unwind(&mut self, exception: Value) -> Result<(), Event> {
        loop {
            self.pop_frame();
            let fault = self.fault().ok_or(Event::Raised(exception))?;
            self.runtime.note_call(fault.site);
            if self.handle(fault, exception) {
                return Ok(());
            }
        }
    }

    #[inline]
    fn pop_frame(&mut self) {
        // SAFETY: every frame above the host's has a link below it.
        let Link { caller, resume } = unsafe { *self.machine.frame.link() };
        (self.machine.frame, self.machine.code) = (caller, resume);
    }

    /// Goes to the fault's handler, if it has one.
    #[inline]
    fn handle(&mut self, fault: load::Fault, exception: Value) -> bool {
        if !fault.handler.is_null() {
            self.machine.code = fault.handler;
            // SAFETY: the verifier has seen that the register is within the frame.
            unsafe { *self.machine.frame.register(fault.register as usize) = exception.0 };
        }
        !fault.handler.is_null()
    }
}

impl Engine for Interpreter {
    fn runtime(&mut self) -> &mut Runtime {
        &mut self.runtime
    }

    fn load(&mut self, program: Program) -> Result<ProgramId, LoadError> {
        self.load_module(bytecode::compile(&program))
    }

    fn start(&mut self, program: ProgramId) -> Event {
        self.enter(self.programs.entry(program), [Value::UNIT; 2])
    }

    fn call(&mut self, closure: Value, argument: Value) -> Event {
        let heap = &self.runtime.heap;
        assert!(
            heap.is(closure, Kind::Closure) || heap.is(closure, Kind::Functor),
            "only a function can be called"
        );
        self.enter(heap.field(closure, 0).0 as Code, [closure, argument])
    }

    fn resume(&mut self, answer: Result<Value, Value>) -> Event {
        let mut value = [answer.unwrap_or_else(|exception| exception)];
        let collected =
            if self.runtime.heap.needs_collection() { self.collect(false, &mut value) } else { Ok(()) };
        self.machine.frame = self.suspended.pop().expect("a call is suspended");
        if let Err(stop) = collected {
            return Event::Stopped(stop);
        }
        if answer.is_ok() {
            self.pop_frame();
            // SAFETY: a request ends as a call does, with its result's register and its fault.
            unsafe { *self.machine.frame.register(*self.machine.code.sub(2) as usize) = value[0].0 };
        } else if let Err(event) = self.unwind(value[0]) {
            return event;
        }
        self.run()
    }

    fn abandon(&mut self) {
        self.suspended.pop();
    }
}
