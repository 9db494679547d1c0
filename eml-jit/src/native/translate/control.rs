//! The ends of blocks: jumps, branches and switches.

use super::Translator;
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{self, InstBuilder, JumpTableData, Value};
use eml_ir::flat::{BlockId, End};
use eml_ir::op::Test;
use smallvec::SmallVec;

/// The most cases that a switch tests one by one.
const LONGEST_CHAIN: usize = 3;

impl Translator<'_> {
    /// A block that goes on to an arm. The operands of the test must have been fetched.
    fn arm(&mut self, target: BlockId) -> ir::Block {
        let block = if self.analysis.is_cold[target.index()] { self.cold_block() } else { self.block() };
        self.aside(block, |this| this.arrive(target, &[]));
        block
    }

    pub(super) fn end(&mut self, end: &End) {
        match end {
            End::Return(results) => self.return_(results),
            End::TailCall { callee, arguments } => self.tail_call(*callee, arguments),
            End::Jump(target, arguments) => {
                let arguments: SmallVec<[Value; 4]> =
                    arguments.iter().map(|&argument| self.operand(argument)).collect();
                self.arrive(*target, &arguments);
            }
            End::Branch { test, operands, yes, no } => {
                self.fetch(operands);
                // Cranelift lays the second target out next, which should be the likelier.
                let depth = |target: &BlockId| self.analysis.loop_depths[target.index()];
                let is_likely =
                    depth(yes) > depth(no) || (depth(yes) == depth(no) && *test == Test::IsObject);
                let (yes, no) = (self.arm(*yes), self.arm(*no));
                match is_likely.then(|| self.condition(*test, true, *operands)).flatten() {
                    Some(fails) => _ = self.ins().brif(fails, no, &[], yes, &[]),
                    None => self.branch(*test, *operands, yes, no),
                }
            }
            End::Switch { operand, cases, default } => {
                let tagged = self.operand(*operand);
                let (number, scale) = self.untagged.get(&tagged).map_or((tagged, 2), |&number| (number, 1));
                let cases: Vec<(i64, ir::Block)> =
                    cases.iter().map(|&(int, target)| (scale * int, self.arm(target))).collect();
                let default = default.map(|target| self.arm(target));
                self.switch(number, scale, &cases, default);
            }
            End::Raise(exception) => {
                let exception = self.operand(*exception);
                self.raise(exception, None);
            }
        }
    }

    /// The number and the cases are multiples of `scale`, unless the number is a large `IntInf.int`.
    fn switch(&mut self, number: Value, scale: i64, cases: &[(i64, ir::Block)], default: Option<ir::Block>) {
        let (first, last) = (cases[0].0, cases[cases.len() - 1]);
        let position = |int: i64| int.abs_diff(first) / scale as u64;
        let span = position(last.0);
        if cases.len() <= LONGEST_CHAIN + usize::from(default.is_none()) {
            for &(int, block) in &cases[..cases.len() - usize::from(default.is_none())] {
                let fits = self.ins().icmp_imm_s(IntCC::Equal, number, int);
                self.leave_if(fits, block);
            }
            self.goto(default.unwrap_or(last.1), &[]);
        } else if span <= 128 + 4 * cases.len() as u64 {
            let mut index =
                if first == 0 { number } else { self.ins().iadd_imm_s(number, first.wrapping_neg()) };
            if scale == 2 {
                // The rotation sends an object out of range.
                index = self.ins().rotr_imm_s(index, 1);
            }
            if let Some(default) = default {
                let is_outside = self.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, index, span as i64);
                self.leave_if(is_outside, default);
            }
            index = self.ins().ireduce(I32, index);
            let dfg = &mut self.cursor.func.dfg;
            let otherwise = default.unwrap_or(last.1);
            let mut blocks = vec![otherwise; span as usize + 1];
            cases.iter().for_each(|&(int, block)| blocks[position(int) as usize] = block);
            let targets: Vec<ir::BlockCall> =
                blocks.into_iter().map(|block| dfg.block_call(block, &[])).collect();
            let table = JumpTableData::new(dfg.block_call(otherwise, &[]), &targets);
            let table = dfg.jump_tables.push(table);
            self.ins().br_table(index, table);
        } else {
            let (low, high) = cases.split_at(cases.len() / 2);
            let (below, is_below) =
                (self.block(), self.ins().icmp_imm_s(IntCC::SignedLessThan, number, high[0].0));
            self.leave_if(is_below, below);
            self.switch(number, scale, high, default);
            self.cursor.goto_bottom(below);
            self.switch(number, scale, low, default);
        }
    }
}
