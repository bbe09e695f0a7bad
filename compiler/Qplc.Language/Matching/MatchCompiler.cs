using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Knowledge = System.Collections.Immutable.ImmutableDictionary<
    Qplc.Language.Core.Variable,
    Qplc.Language.Matching.Decomposition
>;

namespace Qplc.Language.Matching;

internal sealed record MatchArm(Pattern Pattern, Term Body);

/// <summary>
/// Compiles nested patterns to a decision tree of the core's two-way <c>case</c>. It tests the arms
/// in order and each pattern from left to right, and remembers every outcome, so that no path tests
/// a value twice. A test consumes its value, so a variable that matches a value which has been taken
/// apart gets it rebuilt. An arm's body is shared between the leaves that reach it.
/// <code>
/// case p of (ff, ff) -> A | x -> B    ⇒    (a, b) = p;
///                                          case a of left  -> case b of left  -> A
///                                                                     | right -> x = (ff, tt); B
///                                                  | right -> x = (tt, b); B
/// </code>
/// </summary>
/// <param name="scrutinee">The variable that holds the value to match.</param>
/// <param name="resolveType">Gives its type, which only the error for a missing case needs.</param>
internal sealed class MatchCompiler(
    Variable scrutinee,
    Func<QplType> resolveType,
    List<MatchArm> arms,
    Func<Variable> newTemporary,
    SourceSpan span
)
{
    // A decision tree can be exponentially large, so the work has a limit.
    private const int MaxSteps = 10_000_000;
    private const int StepsPerLeaf = 100;

    private readonly HashSet<int> reachedArms = [];
    private int steps;

    /// <summary>Throws if some value matches no arm.</summary>
    public Term Compile() => CompileFrom(firstArm: 0, known: []);

    /// <summary>Whether any value gets to the arm at a position. Ask after <see cref="Compile"/>.</summary>
    public bool Reaches(int arm) => reachedArms.Contains(arm);

    private static bool HaveSameConstructor(Pattern one, Pattern other)
    {
        // At any one type, only injections can differ.
        return (one as InjectPattern)?.Side == (other as InjectPattern)?.Side;
    }

    /// <summary>The tests inside a pattern's outermost layer, from right to left for a stack.</summary>
    private static List<Test> InnerTests(Pattern pattern, ImmutableArray<Variable> parts) =>
        pattern switch
        {
            InjectPattern inject => [new(inject.Content, parts[0])],
            FoldPattern fold => [new(fold.Content, parts[0])],
            PairPattern pair => [new(pair.Second, parts[1]), new(pair.First, parts[0])],
            _ => throw new UnreachableException(),
        };

    /// <summary>The term that undoes a decomposition.</summary>
    private static Term Recompose(Variable whole, Decomposition decomposition)
    {
        var parts = decomposition.Parts;
        return decomposition.Constructor switch
        {
            InjectPattern inject => new Inject(whole, inject.Side, parts[0], inject.Type),
            FoldPattern fold => new Fold(whole, parts[0], fold.Type),
            PairPattern => new Pair(whole, parts[0], parts[1]),
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>Continues with the first arm, from this one on, that can still match.</summary>
    private Term CompileFrom(int firstArm, Knowledge known)
    {
        for (var arm = firstArm; arm < arms.Count; arm++)
        {
            if (RemainingTests(arms[arm].Pattern, known) is { } tests)
                return CompileTests(arm, tests, known);
        }

        var example = new MissingCase(known).Describe(scrutinee, resolveType());
        throw LanguageErrors.MissingCase(span, example).ToException();
    }

    /// <summary>The tests that a pattern still needs, leftmost on top. Null if it cannot match.</summary>
    private ImmutableStack<Test>? RemainingTests(Pattern pattern, Knowledge known)
    {
        Stack<Test> remaining = [];
        Stack<Test> pending = new([new Test(pattern, scrutinee)]);
        while (pending.TryPop(out var test))
        {
            CountSteps(1);
            if (test.Pattern is AnyPattern)
                continue;

            if (!known.TryGetValue(test.Subject, out var decomposition))
                remaining.Push(test);
            else if (HaveSameConstructor(decomposition.Constructor, test.Pattern))
                InnerTests(test.Pattern, decomposition.Parts).ForEach(pending.Push);
            else
                return null;
        }

        // Copying a stack reverses it.
        return ImmutableStack.CreateRange(remaining);
    }

    /// <summary>Emits an arm's next test, with a subtree for each of its outcomes.</summary>
    private Term CompileTests(int arm, ImmutableStack<Test> tests, Knowledge known)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => CompileTests(arm, tests, known));
        if (tests.IsEmpty)
        {
            reachedArms.Add(arm);
            return CompileLeaf(arms[arm], known);
        }

        var (pattern, subject) = tests.Peek();
        var first = newTemporary();
        var second = newTemporary();
        switch (pattern)
        {
            case InjectPattern inject:
                var left = Continue(inject with { Side = Side.Left }, first);
                var right = Continue(inject with { Side = Side.Right }, second);
                return new Case(subject, first, left, second, right) { Span = span };
            case FoldPattern:
                Unfold unfold = new(first, subject) { Span = span };
                return new Sequence([unfold, Continue(pattern, first)]);
            case PairPattern:
                Unpair unpair = new(first, second, subject) { Span = span };
                return new Sequence([unpair, Continue(pattern, first, second)]);
            default:
                throw new UnreachableException();
        }

        Term Continue(Pattern outcome, params ImmutableArray<Variable> parts) =>
            CompileOutcome(arm, tests, known, new(outcome, parts));
    }

    /// <summary>The subtree for one outcome of the test on top of <paramref name="tests"/>.</summary>
    private Term CompileOutcome(int arm, ImmutableStack<Test> tests, Knowledge known, Decomposition outcome)
    {
        var remaining = tests.Pop(out var test);
        known = known.Add(test.Subject, outcome);
        if (!HaveSameConstructor(outcome.Constructor, test.Pattern))
            return CompileFrom(arm + 1, known);

        foreach (var inner in InnerTests(test.Pattern, outcome.Parts))
        {
            if (inner.Pattern is not AnyPattern)
                remaining = remaining.Push(inner);
        }

        return CompileTests(arm, remaining, known);
    }

    /// <summary>Binds the variables of an arm that has matched, and then runs its body.</summary>
    private Sequence CompileLeaf(MatchArm arm, Knowledge known)
    {
        CountSteps(StepsPerLeaf);
        List<Term> bindings = [];
        Stack<Test> pending = new([new Test(arm.Pattern, scrutinee)]);
        while (pending.TryPop(out var test))
        {
            var (pattern, subject) = test;
            if (pattern is not AnyPattern any)
            {
                InnerTests(pattern, known[subject].Parts).ForEach(pending.Push);
                continue;
            }

            bindings.AddRange(Rebuild(subject, known));
            if (any.Variable is { } target)
                bindings.Add(new Move(target, subject));
            else
                bindings.Add(new Discard(subject));
        }

        var placed = bindings.Select(term => term with { Span = span });
        return new([.. placed, arm.Body]);
    }

    /// <summary>The terms that put a value together again, after tests have taken it apart.</summary>
    private List<Term> Rebuild(Variable value, Knowledge known)
    {
        List<Term> terms = [];
        Stack<Variable> pending = new([value]);
        while (pending.TryPop(out var whole))
        {
            if (!known.TryGetValue(whole, out var decomposition))
                continue;

            CountSteps(1);
            terms.Add(Recompose(whole, decomposition));
            foreach (var part in decomposition.Parts)
                pending.Push(part);
        }

        // The parts must exist before the whole.
        terms.Reverse();
        return terms;
    }

    private void CountSteps(int count)
    {
        steps += count;
        if (steps > MaxSteps)
            throw LanguageErrors.PatternsTooComplex(span, MaxSteps).ToException();
    }

    /// <summary>The question whether the value in a variable matches a pattern.</summary>
    private readonly record struct Test(Pattern Pattern, Variable Subject);
}
