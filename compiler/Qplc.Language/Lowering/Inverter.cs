using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Language.Lowering;

/// <summary>
/// Inverts a block that only applies gates. Its classical statements cannot run backwards, so the
/// inverse first runs them forwards without the gates, and saves what each gate would have read.
/// Then it applies the inverse gates, from last to first.
/// <code>
/// k = 1; q *= Rx(k); k = k + 1; q *= Ry(k)    ⇒    k = 1; k1 = k; k = k + 1; q *= inv Ry(k); q *= inv Rx(k1)
/// </code>
/// </summary>
internal sealed class Inverter(Func<Variable> newTemporary)
{
    private readonly DataFlow flows = new();
    private readonly Dictionary<Term, Term> invertedBlocks = new(ReferenceEqualityComparer.Instance);

    private readonly TermMapper withoutGates = new(
        (term, mapper) =>
        {
            if (term.IsQuantumOperation())
                return Terms.Skip;
            return mapper.MapBlocks(term);
        }
    );

    /// <summary>Whether a variable may be read after the term that is being inverted.</summary>
    private delegate bool IsObserved(Variable variable);

    /// <summary>The inverse, after which the classical variables that the block binds mean nothing.</summary>
    public Term Invert(Term block) => Invert(block, _ => false);

    /// <summary>
    /// The inverse of a block that is to run later, when some variables may have changed. It binds
    /// none of the block's variables.
    /// </summary>
    /// <param name="changing">Variables that the block reads, and that may change.</param>
    /// <returns>Terms to run where the block would, which save those variables; and the inverse.</returns>
    public (Term Save, Term Inverse) InvertLater(Term block, IEnumerable<Variable> changing)
    {
        var saved = InOrder(changing);
        var (inverse, newNames) = InvertRenamed(block, saved);
        var moves = saved.Select(variable => new Move(newNames[variable], variable));
        return (new Sequence([.. moves]), inverse);
    }

    private static List<Variable> InOrder(IEnumerable<Variable> variables) =>
        [.. variables.OrderBy(variable => variable.Name, StringComparer.Ordinal)];

    /// <summary>Gives new names to some variables and to all that the block assigns, and inverts it.</summary>
    private (Term Inverse, Dictionary<Variable, Variable> NewNames) InvertRenamed(
        Term block,
        List<Variable> saved
    )
    {
        var renamed = InOrder(flows.Of(block).Assigns.Union(saved));
        var newNames = renamed.ToDictionary(variable => variable, _ => newTemporary());
        TermMapper renamer = new((term, mapper) => mapper.MapBlocks(term).MapVariables(Rename));
        return (Invert(renamer.Map(block)), newNames);

        Variable Rename(Variable variable, Use use) => newNames.GetValueOrDefault(variable, variable);
    }

    /// <summary>The inverse leaves the observed variables as the term itself does.</summary>
    private Term Invert(Term term, IsObserved isObserved)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Invert, term, isObserved);
        if (!flows.Of(term).ActsOnQubits)
            return term;

        return term switch
        {
            Barrier or Delay => term,
            Unitary unitary => unitary with
            {
                Gate = unitary.Gate with { IsInverse = !unitary.Gate.IsInverse },
            },
            LendingCall call => call with
            {
                Callee = call.Callee with { IsInverse = !call.Callee.IsInverse },
            },
            Sequence block => InvertShared(block, isObserved),
            Case choice => choice.WithBlocks(
                Invert(choice.Left, isObserved),
                Invert(choice.Right, isObserved)
            ),
            Bracket bracket => InvertBracket(bracket, isObserved),
            TypedLoop typed => InvertLoop(typed.Loop, typed.Reads, isObserved),
            While or Repeat or CountedLoop or DoWhile => InvertLoop(term, [], isObserved),
            _ => throw new UnreachableException(),
        };
    }

    private Bracket InvertBracket(Bracket bracket, IsObserved isObserved)
    {
        var readAtClose = flows.Of(bracket.Close).Reads;
        var body = Invert(bracket.Body, variable => readAtClose.Contains(variable) || isObserved(variable));
        return bracket with { Body = body };
    }

    /// <summary>The arms that share a block also share what follows it.</summary>
    private Term InvertShared(Sequence block, IsObserved isObserved)
    {
        if (!invertedBlocks.TryGetValue(block, out var inverse))
        {
            inverse = InvertBlock(block.Terms, isObserved);
            invertedBlocks[block] = inverse;
        }

        return inverse;
    }

    /// <summary>Works from the last step to the first, so that it knows what follows each.</summary>
    private Sequence InvertBlock(ImmutableArray<Term> steps, IsObserved isObserved)
    {
        Stack<Term> forwards = [];
        List<Term> backwards = [];
        HashSet<Variable> readLater = [];
        HashSet<Variable> changing = [];
        var hasMetGates = false;
        foreach (var step in steps.Reverse())
        {
            var flow = flows.Of(step);
            changing.UnionWith(flow.Assigns);
            if (flow.ActsOnQubits && hasMetGates)
            {
                if (flow.Assigns.Any(IsReadLater))
                    forwards.Push(withoutGates.Map(step));

                var (save, inverse) = InvertLater(step, flow.Reads.Where(changing.Contains));
                forwards.Push(save);
                backwards.Add(inverse);
            }
            else
            {
                // The last gates come first in the inverse, so they can stay where they are.
                forwards.Push(Invert(step, IsReadLater));
            }

            hasMetGates |= flow.ActsOnQubits;
            readLater.UnionWith(flow.Reads);
        }

        return new([.. forwards, .. backwards]);

        bool IsReadLater(Variable variable) => readLater.Contains(variable) || isObserved(variable);
    }

    /// <summary>A loop whose iterations pass no classical value on just runs in the other direction.</summary>
    private Term InvertLoop(Term loop, ImmutableArray<TypedVariable> reads, IsObserved isObserved)
    {
        var body = loop.Blocks()[0];
        var assigned = flows.Of(body).Assigns;
        var state = reads.RemoveAll(read => !assigned.Contains(read.Variable));
        if (loop is While or DoWhile || !state.IsEmpty || assigned.Any(isObserved.Invoke))
            return InvertByHistory(loop, state);

        if (loop is CountedLoop counted)
            loop = counted with { IsReversed = !counted.IsReversed };
        return loop.WithBlocks(Invert(body));
    }

    /// <summary>
    /// <code>
    /// while b do { M }    ⇒    history = []; while b do { history = state :: history; M without gates };
    ///                          for state in history do { the inverse of M }
    /// </code>
    /// </summary>
    private Sequence InvertByHistory(Term loop, ImmutableArray<TypedVariable> state)
    {
        if (loop is CountedLoop counted)
            state = state.Add(new(counted.Counter, QplType.Nat));

        var body = loop.Blocks()[0];
        var variables = state.Select(typed => typed.Variable).ToList();
        var entryType = QplType.Tuple(state.Select(typed => typed.Type));
        var history = newTemporary();
        var entry = newTemporary();
        var record = Terms.Join(Terms.Pack(entry, variables), Terms.Push(history, entry, entryType));

        var (inverse, newNames) = InvertRenamed(body, variables);
        var restore = Terms.Unpack(variables.ConvertAll(variable => newNames[variable]), entry);
        return Terms.At(
            loop.Span,
            Terms.Nil(history, entryType),
            loop.WithBlocks(new Sequence([record, withoutGates.Map(body)])),
            Terms.Drain(history, entry, new Sequence([restore, inverse]), newTemporary)
        );
    }
}
