using Qplc.Language.Support;
using Changes = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Language.Support.Change<Qplc.Language.Core.QplType>
>;

namespace Qplc.Language.Core;

/// <summary>
/// Type-checks a core program by the paper's formation rules alone, with no inference. The binder
/// has already checked the source, so a failure here is a bug in the binder and not a user's error.
/// The comments in brackets are the names of the rules.
/// </summary>
internal sealed partial class CoreChecker(CoreProgram program)
{
    private readonly HashSet<Term> visitedBlocks = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Term, Effect> sharedBlocks = new(ReferenceEqualityComparer.Instance);

    // The live variables and their types.
    private RevertibleMap<Variable, QplType> context = new();

    /// <summary>How a term ends.</summary>
    private enum Exit
    {
        Continues,

        /// <summary>Every path meets <c>abort</c>, so the term fits any final context.</summary>
        Aborts,
    }

    /// <summary>Is told the type that each <c>unfold</c> takes apart, which the term does not hold.</summary>
    public Action<Unfold, InductiveType>? OnUnfold { get; init; }

    /// <summary>Throws an <see cref="InvalidOperationException"/> if the program is ill typed.</summary>
    public void Check()
    {
        foreach (var procedure in program.Procedures.Values) // (proc)
            CheckBody([procedure.Input], procedure.Body, [procedure.Output]);
        CheckBody([], program.Main, program.Results);
    }

    private static void Require(bool condition)
    {
        if (!condition)
            throw IllTyped();
    }

    private static InvalidOperationException IllTyped() => new("The elaborated program is not well typed.");

    /// <summary>Each variable that one arm changes must have the same final type in the other.</summary>
    private static void RequireAgreement(Changes arm, Changes otherArm)
    {
        foreach (var (variable, change) in arm)
        {
            if (otherArm.TryGetValue(variable, out var otherChange))
                Require(change.After == otherChange.After);
            else
                Require(change.After == change.Before);
        }
    }

    private void CheckBody(
        ImmutableArray<TypedVariable> inputs,
        Term body,
        ImmutableArray<TypedVariable> outputs
    )
    {
        context = new();
        foreach (var (variable, type) in inputs)
            Bind(variable, type);
        if (CheckTerm(body) == Exit.Aborts)
            return;

        Require(context.Entries.Count == outputs.Length);
        foreach (var (variable, type) in outputs)
            Require(context[variable] == type);
    }

    /// <summary>Takes the context from Γ to Σ, in the paper's judgement ⟨Γ⟩ M ⟨Σ⟩.</summary>
    private Exit CheckTerm(Term term)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(CheckTerm, term);

        switch (term)
        {
            case Abort:
                return Exit.Aborts;
            case Sequence block: // (seq)
                return CheckBlock(block);
            case Case choice: // (case)
                return CheckCase(choice);
            case While loop: // (while)
                Require(Read(loop.Guard) == QplType.Bit);
                return CheckLoopBody(loop.Body);
            case Repeat repeat:
                Consume(repeat.Count, QplType.Nat);
                return CheckLoopBody(repeat.Body);
            case CountedLoop loop:
                return CheckCountedLoop(loop);
            default:
                CheckAtomicTerm(term);
                return Exit.Continues;
        }
    }

    private void CheckAtomicTerm(Term term)
    {
        switch (term)
        {
            case NewUnit unit: // (unit)
                Bind(unit.Target, QplType.Unit);
                break;
            case NewQubit qubit: // (qbit)
                Bind(qubit.Target, QplType.Qubit);
                break;
            case InputQubit input:
                Bind(input.Target, QplType.Qubit);
                break;
            case Numeral numeral:
                Bind(numeral.Target, QplType.Nat);
                break;
            case Discard discard: // (discard)
                Consume(discard.Source);
                break;
            case Move move:
                Bind(move.Target, Consume(move.Source));
                break;
            case Copy copy: // (copy)
                var copied = Read(copy.Source);
                Require(copied.IsClassical());
                Bind(copy.Target, copied);
                break;
            case Measure measure: // (measure)
                Consume(measure.Source, QplType.Qubit);
                Bind(measure.Target, QplType.Bit);
                break;
            case Unitary unitary: // (unitary)
                CheckUnitary(unitary);
                break;
            case Inject inject: // (left) and (right)
                Consume(inject.Source, inject.Type.Summand(inject.Side));
                Bind(inject.Target, inject.Type);
                break;
            case Pair pair: // (pair)
                Bind(pair.Target, new ProductType(Consume(pair.First), Consume(pair.Second)));
                break;
            case Unpair unpair: // (unpair)
                var product = Consume<ProductType>(unpair.Source);
                Bind(unpair.First, product.First);
                Bind(unpair.Second, product.Second);
                break;
            case Fold fold: // (fold)
                var folded = fold.Type as InductiveType ?? throw IllTyped();
                Consume(fold.Source, folded.Unfold());
                Bind(fold.Target, folded);
                break;
            case Unfold unfold: // (unfold)
                var inductive = Consume<InductiveType>(unfold.Source);
                OnUnfold?.Invoke(unfold, inductive);
                Bind(unfold.Target, inductive.Unfold());
                break;
            case Call call: // (call)
                var callee = program.Procedures[call.Procedure];
                Consume(call.Source, callee.Input.Type.Instantiate(call.TypeArguments));
                Bind(call.Target, callee.Output.Type.Instantiate(call.TypeArguments));
                break;
            default:
                CheckAddedTerm(term);
                break;
        }
    }

    /// <summary>Consuming all the qubits before binding any also checks that they are distinct.</summary>
    private void CheckUnitary(Unitary unitary)
    {
        Require(unitary.Qubits.Length == unitary.Gate.Arity);
        foreach (var angle in unitary.Gate.Arguments)
            ReadNumbers(angle);
        foreach (var qubit in unitary.Qubits)
            Consume(qubit, QplType.Qubit);
        foreach (var qubit in unitary.Qubits)
            Bind(qubit, QplType.Qubit);
    }

    /// <summary>
    /// One block may stand in many arms, and checking it at each could take exponential time. So
    /// the second visit records the block's effect, and later visits only check that it applies.
    /// </summary>
    private Exit CheckBlock(Sequence block)
    {
        if (visitedBlocks.Add(block))
            return CheckInOrder(block.Terms);

        if (!sharedBlocks.TryGetValue(block, out var effect))
        {
            effect = EffectOf(() => CheckInOrder(block.Terms));
            sharedBlocks[block] = effect;
        }

        foreach (var (variable, change) in effect.Changes)
            Require(context[variable] == change.Before);
        return Apply(effect);
    }

    private Exit CheckInOrder(ImmutableArray<Term> terms)
    {
        foreach (var term in terms)
        {
            if (CheckTerm(term) == Exit.Aborts)
                return Exit.Aborts;
        }

        return Exit.Continues;
    }

    private Exit CheckCase(Case choice)
    {
        var sum = Consume<SumType>(choice.Source);
        var left = EffectOfArm(choice.LeftVariable, sum.Left, choice.Left);
        var right = EffectOfArm(choice.RightVariable, sum.Right, choice.Right);
        return Join(left, right);
    }

    /// <summary>The body must agree with the path that runs it no times.</summary>
    private Exit CheckLoopBody(Term body)
    {
        Effect skipped = new([], Exit.Continues);
        return Join(skipped, EffectOf(() => CheckTerm(body)));
    }

    private Effect EffectOfArm(Variable variable, QplType type, Term arm) =>
        EffectOf(() =>
        {
            Bind(variable, type);
            return CheckTerm(arm);
        });

    /// <summary>Checks something, and returns its effect without applying it to the context.</summary>
    private Effect EffectOf(Func<Exit> check)
    {
        var exit = Exit.Aborts;
        var changes = context.RunAndRevert(() => exit = check());

        // A variable that is both bound and consumed inside is invisible from outside.
        foreach (var (variable, change) in changes)
        {
            if (change is { Before: null, After: null })
                changes.Remove(variable);
        }

        return new(changes, exit);
    }

    private Exit Join(Effect first, Effect second)
    {
        if (first.Exit == Exit.Continues && second.Exit == Exit.Continues)
        {
            RequireAgreement(first.Changes, second.Changes);
            RequireAgreement(second.Changes, first.Changes);
        }

        // Setting a variable logs it, so that an enclosing block's effect has all that its arms read.
        foreach (var variable in first.Changes.Keys.Concat(second.Changes.Keys))
            context[variable] = context[variable];

        if (first.Exit == Exit.Aborts)
            return Apply(second);
        return Apply(first);
    }

    private Exit Apply(Effect effect)
    {
        foreach (var (variable, change) in effect.Changes)
            context[variable] = change.After;
        return effect.Exit;
    }

    private void Bind(Variable variable, QplType type)
    {
        Require(context[variable] is null);
        context[variable] = type;
    }

    private QplType Consume(Variable variable)
    {
        var type = context[variable] ?? throw IllTyped();
        context[variable] = null;
        return type;
    }

    private void Consume(Variable variable, QplType expected) => Require(Consume(variable) == expected);

    private T Consume<T>(Variable variable)
        where T : QplType => Consume(variable) as T ?? throw IllTyped();

    /// <summary>Consumes and binds again, so that the read is part of the enclosing block's effect.</summary>
    private QplType Read(Variable variable)
    {
        var type = Consume(variable);
        Bind(variable, type);
        return type;
    }

    /// <summary>What a term does to the context, and how it ends.</summary>
    private readonly record struct Effect(Changes Changes, Exit Exit);
}
