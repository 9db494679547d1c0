//! What translation needs to know about a function as a whole.

use crate::native::context::MOST_IN_REGISTERS;
use eml_ir::flat::{BlockId, End, Function, Instruction, Liveness, Var, VarSet};
use eml_ir::op::Op;

#[derive(Clone, Default)]
pub(super) struct Loop {
    /// If so, its head expects every variable in the frame.
    pub calls: bool,
    pub allocates: bool,
    pub uses: VarSet,
}

pub(super) struct Analysis {
    pub liveness: Liveness,
    /// For each block, and in order each of its instructions that may collect: what outlasts it.
    /// The fields of a wide object count too, so that they wait in the frame during its heap check.
    pub survivors: Vec<Vec<VarSet>>,
    /// The place in the frame of each variable that outlasts a call.
    pub slots: Vec<u32>,
    pub slot_count: u32,
    /// For each block that heads a loop.
    pub loops: Vec<Option<Loop>>,
    /// How many loops hold each block.
    pub loop_depths: Vec<u32>,
    /// Whether a block can only end by raising.
    pub is_cold: Vec<bool>,
}

/// Whether what outlasts an instruction that may collect goes to the frame. With very many values
/// that is so even for an allocation, or each heap check would have to name them all.
pub(super) fn saves_all(instruction: &Instruction, survivors: &VarSet) -> bool {
    is_call(instruction) || survivors.as_slice().len() > MOST_IN_REGISTERS
}

fn is_call(instruction: &Instruction) -> bool {
    matches!(instruction, Instruction::Call { .. } | Instruction::Op { op: Op::Request, .. })
}

pub(super) fn may_collect(instruction: &Instruction) -> bool {
    !matches!(instruction, Instruction::Op { op, .. } if !op.allocates())
}

impl Analysis {
    pub fn of(function: &Function) -> Analysis {
        let liveness = Liveness::of(function);
        let mut survivors = vec![Vec::new(); function.blocks.len()];
        let mut is_cold = vec![false; function.blocks.len()];
        for (index, block) in function.blocks.iter().enumerate().rev() {
            if block.instructions.iter().any(may_collect) {
                let mut live = liveness.at_end(block);
                for instruction in block.instructions.iter().rev() {
                    if may_collect(instruction) {
                        liveness.step_across(instruction, &mut live);
                        if instruction.operands().len() > MOST_IN_REGISTERS {
                            let operands = instruction.operands().iter();
                            operands.filter_map(|operand| operand.var()).for_each(|var| _ = live.insert(var));
                        }
                        survivors[index].push(live.clone());
                    }
                    liveness.step_back(instruction, &mut live);
                }
                survivors[index].reverse();
            }
            is_cold[index] =
                match &block.end {
                    End::Raise(_) => true,
                    End::Return(_) | End::TailCall { .. } => false,
                    end => end.successors().iter().all(|next| is_cold[next.index()]),
                } && block.instructions.iter().all(|instruction| instruction.fault().handler.is_none());
        }
        if is_cold[0] {
            is_cold.fill(false);
        }

        let mut loop_depths = vec![0; function.blocks.len()];
        let loops = loops(function, &survivors, &mut loop_depths);
        let heads =
            (0..).zip(&loops).filter(|(_, summary)| summary.as_ref().is_some_and(|summary| summary.calls));
        let (slots, slot_count) =
            assign_slots(function, &survivors, heads.map(|(head, _)| liveness.entering(BlockId(head))));
        Analysis { liveness, survivors, slots, slot_count, loops, loop_depths, is_cold }
    }
}

/// Variables may share a slot unless one call has to keep both, or the head of a loop with calls.
fn assign_slots<'a>(
    function: &Function,
    survivors: &[Vec<VarSet>],
    heads: impl Iterator<Item = &'a VarSet>,
) -> (Vec<u32>, u32) {
    let mut crossings: Vec<(Var, usize)> = Vec::new();
    let mut calls = 0;
    for (block, survivors) in function.blocks.iter().zip(survivors) {
        let collecting = block.instructions.iter().filter(|instruction| may_collect(instruction));
        for (_, set) in collecting.zip(survivors).filter(|(instruction, set)| saves_all(instruction, set)) {
            crossings.extend(set.as_slice().iter().map(|&var| (var, calls)));
            calls += 1;
        }
    }
    for set in heads {
        crossings.extend(set.as_slice().iter().map(|&var| (var, calls)));
        calls += 1;
    }
    crossings.sort_unstable();
    let mut taken: Vec<Vec<u64>> = vec![Vec::new(); calls];
    let (mut slots, mut count) = (vec![0; function.variables.len()], 0);
    for crossed in crossings.chunk_by(|left, right| left.0 == right.0) {
        let word_at =
            |word: usize| crossed.iter().fold(0, |all, &(_, call)| all | taken[call].get(word).unwrap_or(&0));
        let (word, bits) =
            (0..).map(|word| (word, word_at(word))).find(|&(_, bits)| bits != u64::MAX).unwrap_or_default();
        for &(_, call) in crossed {
            let words = &mut taken[call];
            words.resize(words.len().max(word + 1), 0);
            words[word] |= 1 << bits.trailing_ones();
        }
        let slot = 64 * word as u32 + bits.trailing_ones();
        slots[crossed[0].0.index()] = slot;
        count = count.max(slot + 1);
    }
    (slots, count)
}

fn loops(function: &Function, survivors: &[Vec<VarSet>], depths: &mut [u32]) -> Vec<Option<Loop>> {
    let blocks = &function.blocks;
    let mut loops = vec![None; blocks.len()];
    let goes_back =
        |index: usize| matches!(blocks[index].end, End::Jump(target, _) if target.index() <= index);
    if !(0..blocks.len()).any(goes_back) {
        return loops;
    }
    let mut predecessors = vec![Vec::new(); blocks.len()];
    for (index, block) in blocks.iter().enumerate() {
        let handlers = block.instructions.iter().filter_map(|instruction| instruction.fault().handler);
        block
            .end
            .successors()
            .into_iter()
            .chain(handlers)
            .for_each(|next| predecessors[next.index()].push(index));
    }
    let mut seen_for = vec![usize::MAX; blocks.len()];
    for head in 0..blocks.len() {
        let mut pending: Vec<usize> =
            predecessors[head].iter().copied().filter(|&from| from >= head).collect();
        while let Some(index) = pending.pop() {
            if std::mem::replace(&mut seen_for[index], head) == head {
                continue;
            }
            let (block, summary): (_, &mut Loop) = (&blocks[index], loops[head].get_or_insert_default());
            depths[index] += 1;
            let collecting = block.instructions.iter().filter(|instruction| may_collect(instruction));
            summary.calls |=
                collecting.zip(&survivors[index]).any(|(instruction, set)| saves_all(instruction, set));
            // The walk leaves a loop that has a second way in. No register may be kept around that.
            summary.calls |= index < head;
            summary.allocates |= block.instructions.iter().any(may_collect);
            let operands =
                block.instructions.iter().flat_map(Instruction::operands).chain(block.end.operands());
            operands.filter_map(|operand| operand.var()).for_each(|var| _ = summary.uses.insert(var));
            if index != head {
                pending.extend(&predecessors[index]);
            }
        }
    }
    loops
}
