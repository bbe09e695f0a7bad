using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Language.Lowering;

/// <summary>What a term does with a variable that it names.</summary>
internal enum Use
{
    Consumes,
    Reads,
    Binds,
}

/// <summary>The blocks and the variables of each kind of term, so that the passes need not list them.</summary>
internal static class TermShapes
{
    /// <summary>The terms directly inside a term, in the order in which they are written.</summary>
    public static ImmutableArray<Term> Blocks(this Term term) =>
        term switch
        {
            Sequence sequence => sequence.Terms,
            Case choice => [choice.Left, choice.Right],
            While loop => [loop.Body],
            Repeat loop => [loop.Body],
            CountedLoop loop => [loop.Body],
            DoWhile loop => [loop.Body],
            TypedLoop typed => [typed.Loop],
            Bracket bracket => [bracket.Open, bracket.Body, bracket.Close],
            _ => [],
        };

    /// <summary>A term and all inside it, in the order of the text. A shared block comes once.</summary>
    public static IEnumerable<Term> DistinctDescendants(this Term root)
    {
        HashSet<Term> seen = new(ReferenceEqualityComparer.Instance);
        Stack<Term> pending = new([root]);
        while (pending.TryPop(out var term))
        {
            if (term is Sequence && !seen.Add(term))
                continue;

            yield return term;
            foreach (var block in term.Blocks().Reverse())
                pending.Push(block);
        }
    }

    /// <summary>The same term with other <see cref="Blocks"/>.</summary>
    public static Term WithBlocks(this Term term, params ImmutableArray<Term> blocks) =>
        term switch
        {
            Sequence sequence => sequence with { Terms = blocks },
            Case choice => choice with { Left = blocks[0], Right = blocks[1] },
            While loop => loop with { Body = blocks[0] },
            Repeat loop => loop with { Body = blocks[0] },
            CountedLoop loop => loop with { Body = blocks[0] },
            DoWhile loop => loop with { Body = blocks[0] },
            TypedLoop typed => typed with { Loop = blocks[0] },
            Bracket bracket => bracket with { Open = blocks[0], Body = blocks[1], Close = blocks[2] },
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether a term is a gate, a barrier, a delay or a call that is lent qubits.</summary>
    public static bool IsQuantumOperation(this Term term) =>
        term is Unitary or Barrier or Delay or LendingCall { LendsQubits: true };

    /// <summary>The variables that a term names itself, leaving aside its blocks.</summary>
    public static List<(Variable Variable, Use Use)> Uses(this Term term)
    {
        List<(Variable, Use)> uses = [];
        term.MapVariables(Record);
        return uses;

        Variable Record(Variable variable, Use use)
        {
            uses.Add((variable, use));
            return variable;
        }
    }

    /// <summary>Replaces the variables that a term names itself, in the order of <see cref="Uses"/>.</summary>
    public static Term MapVariables(this Term term, Func<Variable, Use, Variable> map) =>
        new VariableMapper(map).Map(term);

    private readonly struct VariableMapper(Func<Variable, Use, Variable> map)
    {
        public Term Map(Term term) =>
            term switch
            {
                Sequence or Abort => term,
                NewUnit t => t with { Target = Bind(t.Target) },
                NewQubit t => t with { Target = Bind(t.Target) },
                InputQubit t => t with { Target = Bind(t.Target) },
                Numeral t => t with { Target = Bind(t.Target) },
                Discard t => t with { Source = Consume(t.Source) },
                Copy t => t with { Source = Read(t.Source), Target = Bind(t.Target) },
                Move t => t with { Source = Consume(t.Source), Target = Bind(t.Target) },
                Measure t => t with { Source = Consume(t.Source), Target = Bind(t.Target) },
                Inject t => t with { Source = Consume(t.Source), Target = Bind(t.Target) },
                Fold t => t with { Source = Consume(t.Source), Target = Bind(t.Target) },
                Unfold t => t with { Source = Consume(t.Source), Target = Bind(t.Target) },
                Call t => t with { Source = Consume(t.Source), Target = Bind(t.Target) },
                Pair t => t with
                {
                    First = Consume(t.First),
                    Second = Consume(t.Second),
                    Target = Bind(t.Target),
                },
                Unpair t => t with
                {
                    Source = Consume(t.Source),
                    First = Bind(t.First),
                    Second = Bind(t.Second),
                },
                Unitary t => t with { Qubits = Read(t.Qubits), Gate = Read(t.Gate) },
                While t => t with { Guard = Read(t.Guard) },
                Repeat t => t with { Count = Consume(t.Count) },
                Case t => t with
                {
                    Source = Consume(t.Source),
                    LeftVariable = Bind(t.LeftVariable),
                    RightVariable = Bind(t.RightVariable),
                },
                _ => MapAdded(term),
            };

        private Term MapAdded(Term term) =>
            term switch
            {
                Primitive t => t with { Operands = Consume(t.Operands), Target = Bind(t.Target) },
                RealValue t => t with { Formula = Read(t.Formula), Target = Bind(t.Target) },
                InputReal t => t with { Target = Bind(t.Target) },
                CountedLoop t => t with
                {
                    From = Consume(t.From),
                    To = Consume(t.To),
                    Counter = Bind(t.Counter),
                },
                NewQubits t => t with { Count = Consume(t.Count), Target = Bind(t.Target) },
                ListLength t => t with { List = Read(t.List), Target = Bind(t.Target) },
                CopyItem t => t with
                {
                    List = Read(t.List),
                    Index = Consume(t.Index),
                    Target = Bind(t.Target),
                },
                Barrier t => t with { Operands = Read(t.Operands) },
                Delay t => t with { Operands = Read(t.Operands), Duration = Read(t.Duration) },
                TakeItems t => t with
                {
                    List = Consume(t.List),
                    Indices = Read(t.Indices),
                    Items = Bind(t.Items),
                    Rest = Bind(t.Rest),
                },
                PutItems t => t with
                {
                    Items = Consume(t.Items),
                    Rest = Consume(t.Rest),
                    Indices = Consume(t.Indices),
                    List = Bind(t.List),
                },
                _ => MapSugar(term),
            };

        private Term MapSugar(Term term) =>
            term switch
            {
                Bracket t => t with { Restored = Read(t.Restored) },
                TypedLoop t => t with { Reads = Read(t.Reads) },
                DoWhile t => t with { Guard = Bind(t.Guard), Bound = Bind(t.Bound) },
                LendingCall t => MapCall(t),
                _ => throw new UnreachableException(),
            };

        private LendingCall MapCall(LendingCall call)
        {
            var arguments = ImmutableArray.CreateBuilder<Argument>();
            foreach (var argument in call.Arguments)
                arguments.Add(argument with { Variable = Read(argument.Variable) });

            call = call with { Arguments = arguments.DrainToImmutable() };
            if (call.Result is { } result)
                return call with { Result = Bind(result) };
            return call;
        }

        private Variable Consume(Variable variable) => map(variable, Use.Consumes);

        private Variable Bind(Variable variable) => map(variable, Use.Binds);

        private Variable Read(Variable variable) => map(variable, Use.Reads);

        private ImmutableArray<Variable> Consume(ImmutableArray<Variable> variables) =>
            [.. variables.Select(Consume)];

        private ImmutableArray<Variable> Bind(ImmutableArray<Variable> variables) =>
            [.. variables.Select(Bind)];

        private ImmutableArray<Variable> Read(ImmutableArray<Variable> variables) =>
            [.. variables.Select(Read)];

        private ImmutableArray<TypedVariable> Bind(ImmutableArray<TypedVariable> variables) =>
            Each(variables, Use.Binds);

        private ImmutableArray<TypedVariable> Read(ImmutableArray<TypedVariable> variables) =>
            Each(variables, Use.Reads);

        private Gate Read(Gate gate) => gate with { Arguments = [.. gate.Arguments.Select(Read)] };

        private Formula Read(Formula formula)
        {
            if (DeepStack.IsLow)
                return DeepStack.Continue<Formula, Formula>(Read, formula);

            return formula switch
            {
                ConstantFormula or ParameterFormula => formula,
                VariableFormula variable => new VariableFormula(Read(variable.Variable)),
                UnaryFormula unary => unary with { Operand = Read(unary.Operand) },
                BinaryFormula binary => binary with { Left = Read(binary.Left), Right = Read(binary.Right) },
                _ => throw new UnreachableException(),
            };
        }

        private ImmutableArray<TypedVariable> Each(ImmutableArray<TypedVariable> variables, Use use)
        {
            var mapOne = map;
            return [.. variables.Select(typed => typed with { Variable = mapOne(typed.Variable, use) })];
        }
    }
}
