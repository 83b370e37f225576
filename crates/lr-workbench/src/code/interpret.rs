//! Running a program on tokens, and checking each slot on the way. It recurses as the code would,
//! so it is for short inputs.

use lr_core::automaton::StateId;
use lr_core::code::{Call, FunctionId, Kind, LabelId, Node, Program, StateRef};
use lr_core::grammar::{Grammar, ProductionId, Symbol, TokenId};
use lr_core::util::Id;

/// What an LR parser does, with the depth of its stack and the states that it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift { depth: usize, from: StateId, to: StateId },
    Reduce { depth: usize, top: StateId, production: ProductionId },
    Accept,
    Reject,
}

/// `None` among the tokens is text that is no token.
///
/// # Panics
///
/// If a slot does not hold what the program takes it to, or lies past the room that was checked.
pub fn interpret(
    grammar: &Grammar,
    program: &Program,
    entry: usize,
    tokens: &[Option<TokenId>],
) -> Vec<Move> {
    let mut interpreter =
        Interpreter { grammar, program, tokens, symbols: Vec::new(), moves: Vec::new() };
    let start = StateId::new(entry);
    let frame = Frame {
        function: FunctionId::new(entry),
        base: 0,
        from: start,
        to: start,
        mask: 0,
        room: 0,
    };
    let is_accepted = interpreter.function(frame).is_some();
    interpreter.moves.push(if is_accepted { Move::Accept } else { Move::Reject });
    interpreter.moves
}

struct Interpreter<'a> {
    grammar: &'a Grammar,
    program: &'a Program,
    tokens: &'a [Option<TokenId>],
    symbols: Vec<Symbol>,
    moves: Vec<Move>,
}

#[derive(Clone, Copy)]
struct Frame {
    function: FunctionId,
    base: usize,
    from: StateId,
    to: StateId,
    mask: u64,
    /// The depth up to which some function has checked.
    room: usize,
}

impl Frame {
    fn state(self, state: StateRef) -> StateId {
        match state {
            StateRef::Known(id) => id,
            StateRef::From => self.from,
            StateRef::To => self.to,
        }
    }
}

enum Flow {
    Jump(LabelId),
    Return(usize),
}

impl Interpreter<'_> {
    /// Gives the exit, or nothing after a rejection.
    fn function(&mut self, mut frame: Frame) -> Option<usize> {
        let function = &self.program.functions[frame.function];
        frame.room = function.room.map_or(frame.room, |room| frame.base + room);
        let Flow::Return(exit) = self.node(&function.body, frame)? else {
            panic!("a jump has no label")
        };
        assert_eq!(self.symbols[frame.base..], function.exits[exit].symbols);
        Some(exit)
    }

    fn put(&mut self, symbol: Symbol, slot: usize, frame: Frame) {
        assert!(self.symbols.len() == frame.base + slot && self.symbols.len() < frame.room);
        self.symbols.push(symbol);
    }

    fn node(&mut self, node: &Node, frame: Frame) -> Option<Flow> {
        let depth = self.symbols.len();
        match node {
            Node::Look { arms, otherwise, rejects_faults } => {
                let token = self.tokens.first().copied().unwrap_or(Some(TokenId::END));
                let mut open =
                    arms.iter().filter(|arm| arm.bit.is_none_or(|it| frame.mask >> it & 1 == 1));
                match open.find(|arm| token.is_some_and(|it| arm.tokens.contains(&it))) {
                    Some(arm) => self.node(&arm.then, frame),
                    None if token.is_none() && *rejects_faults => None,
                    None => self.node(otherwise, frame),
                }
            }
            Node::Shift { token, slot, from, to, then } => {
                assert_eq!(self.tokens.split_off_first(), Some(&Some(*token)));
                self.moves.push(Move::Shift { depth, from: frame.state(*from), to: *to });
                self.put(Symbol::Token(*token), *slot, frame);
                self.node(then, frame)
            }
            &Node::Reduce { production, slot, top, label } => {
                let own = &self.grammar.productions[production];
                assert_eq!(self.symbols.split_off(frame.base + slot), own.symbols);
                self.moves.push(Move::Reduce { depth, top, production });
                self.put(Symbol::Rule(own.rule), slot, frame);
                Some(Flow::Jump(label))
            }
            Node::Jump { label, .. } => Some(Flow::Jump(*label)),
            Node::Labels { slot, body, groups } => {
                let mut flow = self.node(body, frame)?;
                for group in groups {
                    while let Flow::Jump(label) = flow
                        && let Some((_, handler)) = group.handlers.iter().find(|it| it.0 == label)
                    {
                        assert_eq!(self.symbols.len(), frame.base + slot + 1);
                        flow = self.node(handler, frame)?;
                        if !group.is_loop {
                            break;
                        }
                    }
                }
                Some(flow)
            }
            Node::Call(Call { function, slot, from, to, mask, exits }) => {
                let is_given = matches!(self.program.functions[*function].kind, Kind::Operators(_));
                assert_eq!(depth, frame.base + slot + usize::from(is_given));
                let (from, to, mask) =
                    (frame.state(*from), frame.state(*to), mask.unwrap_or(frame.mask));
                let callee = Frame {
                    function: *function,
                    base: frame.base + slot,
                    from,
                    to,
                    mask,
                    room: frame.room,
                };
                let exit = self.function(callee)?;
                assert!(self.symbols.len() <= frame.room);
                self.node(&exits[exit], frame)
            }
            Node::Return { exit } => Some(Flow::Return(*exit)),
            Node::Reject => None,
        }
    }
}
