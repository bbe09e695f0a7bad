using Qplc.Language.Support;
using Effect = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Language.Support.Change<Qplc.Language.Core.QplType>
>;

namespace Qplc.Language.Core;

/// <summary>Checks elaborated terms again, by the paper's formation rules alone. A failure is a fault in the elaborator.</summary>
internal sealed class CoreChecker(CoreProgram program)
{
    private readonly HashSet<Term> met = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Term, (Effect Effect, bool Returns)> blocks = new(
        ReferenceEqualityComparer.Instance
    );
    private RevertibleMap<Variable, QplType> context = new();

    public void Check()
    {
        foreach (var procedure in program.Procedures.Values) // (proc)
            CheckBody([procedure.Input], procedure.Body, [procedure.Output]);
        CheckBody([], program.Main, program.Results);
    }

    private static void Require(bool holds)
    {
        if (!holds)
            throw IllTyped();
    }

    private static InvalidOperationException IllTyped() => new("The elaborated program is not well typed.");

    private void CheckBody(
        ImmutableArray<TypedVariable> inputs,
        Term body,
        ImmutableArray<TypedVariable> outputs
    )
    {
        context = new();
        foreach (var (variable, type) in inputs)
            Bind(variable, type);
        if (Apply(body))
            Require(
                context.Entries.Count == outputs.Length
                    && outputs.All(output => context[output.Variable] == output.Type)
            );
    }

    private QplType Use(Variable variable, QplType? wanted = null)
    {
        var type = context[variable] ?? throw IllTyped();
        Require(type == (wanted ?? type));
        context[variable] = null;
        return type;
    }

    private T Use<T>(Variable variable)
        where T : QplType => Use(variable) as T ?? throw IllTyped();

    private bool Bind(Variable variable, QplType type)
    {
        Require(context[variable] is null);
        context[variable] = type;
        return true;
    }

    /// <summary>Consumes one variable at a type, and binds another.</summary>
    private bool Turn(Variable source, QplType from, Variable target, QplType to)
    {
        Use(source, from);
        return Bind(target, to);
    }

    private QplType Read(Variable variable, QplType? wanted = null)
    {
        var type = Use(variable, wanted);
        Bind(variable, type);
        return type;
    }

    /// <summary>Takes the context from Γ to Σ in ⟨Γ⟩ M ⟨Σ⟩. Gives false after the term 0, which fits any Σ.</summary>
    private bool Apply(Term term) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Apply, term)
            : term switch
            {
                Sequence sequence => Block(sequence), // (seq)
                Abort => false,
                NewUnit unit => Bind(unit.Target, QplType.Unit), // (unit)
                NewQubit qubit => Bind(qubit.Target, QplType.Qubit), // (qbit)
                Discard discard => Use(discard.Source) is not null, // (discard)
                Copy copy when Read(copy.Source) is var type && type.IsClassical() => Bind(copy.Target, type), // (copy)
                Measure measure => Turn(measure.Source, QplType.Qubit, measure.Target, QplType.Bit), // (measure)
                Unitary gate when gate.Qubits.Length == gate.Gate.Arity => Distinct(gate.Qubits), // (unitary)
                While loop when Read(loop.Guard) == QplType.Bit => Rounds(loop.Body), // (while)
                Inject { Side: Side.Left } left => Turn(left.Source, left.Type.Left, left.Target, left.Type), // (left)
                Inject right => Turn(right.Source, right.Type.Right, right.Target, right.Type), // (right)
                Case choice => Arms(choice, Use<SumType>(choice.Source)), // (case)
                Pair pair => Bind(pair.Target, new ProductType(Use(pair.First), Use(pair.Second))), // (pair)
                Unpair split when Use<ProductType>(split.Source) is var (a, b) => Bind(split.First, a)
                    && Bind(split.Second, b), // (unpair)
                Fold { Type: InductiveType type } fold => Turn(fold.Source, type.Unfold(), fold.Target, type), // (fold)
                Unfold unfold => Bind(unfold.Target, Use<InductiveType>(unfold.Source).Unfold()), // (unfold)
                Call call when program.Procedures[call.Procedure] is var callee => Turn( // (call)
                    call.Source,
                    callee.Input.Type.Instantiate(call.TypeArguments),
                    call.Target,
                    callee.Output.Type.Instantiate(call.TypeArguments)
                ),
                InputQubit input => Bind(input.Target, QplType.Qubit),
                Move move => Bind(move.Target, Use(move.Source)),
                Numeral numeral => Bind(numeral.Target, QplType.Nat),
                Repeat repeat when Use(repeat.Count) == QplType.Nat => Rounds(repeat.Body),
                _ => throw IllTyped(),
            };

    private bool Distinct(ImmutableArray<Variable> qubits)
    {
        foreach (var qubit in qubits)
            Use(qubit, QplType.Qubit);
        return qubits.All(qubit => Bind(qubit, QplType.Qubit));
    }

    /// <summary>A block that stands in several arms is checked twice. After that, only the variables that it names are compared.</summary>
    private bool Block(Sequence block)
    {
        if (met.Add(block))
            return block.Terms.All(Apply);
        if (!blocks.TryGetValue(block, out var known))
            known = blocks[block] = Branch(() => block.Terms.All(Apply));
        Require(known.Effect.All(entry => context[entry.Key] == entry.Value.Before));
        return Adopt(known);
    }

    private (Effect Effect, bool Returns) Branch(Func<bool> check)
    {
        var returns = false;
        var effect = context.Try(() => returns = check());
        foreach (var (variable, change) in effect)
        {
            if (change is (null, null))
                effect.Remove(variable);
        }

        return (effect, returns);
    }

    private bool Adopt((Effect Effect, bool Returns) branch)
    {
        foreach (var (variable, change) in branch.Effect)
            context[variable] = change.After;
        return branch.Returns;
    }

    private bool Rounds(Term body) => Join(([], true), Branch(() => Apply(body)));

    private bool Arms(Case choice, SumType sum) =>
        Join(
            Branch(() => Bind(choice.LeftVariable, sum.Left) && Apply(choice.Left)),
            Branch(() => Bind(choice.RightVariable, sum.Right) && Apply(choice.Right))
        );

    private bool Join((Effect Effect, bool Returns) first, (Effect Effect, bool Returns) second)
    {
        bool Agrees(Effect one, Effect other) =>
            one.All(entry =>
                entry.Value.After
                == (other.TryGetValue(entry.Key, out var change) ? change.After : entry.Value.Before)
            );
        if (first.Returns && second.Returns)
            Require(Agrees(first.Effect, second.Effect) && Agrees(second.Effect, first.Effect));

        // What either arm read counts as read by the enclosing block.
        foreach (var variable in first.Effect.Keys.Concat(second.Effect.Keys))
            context[variable] = context[variable];
        return Adopt(first.Returns ? first : second);
    }
}
