using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Turns nested patterns into a tree of the paper's <c>case</c>s, testing only what the first arm that may still match needs.
/// <code>
/// case p of (ff, ff) -> A | x -> B    ⇒
/// (a, b) = p; case a of { left -> case b of { left -> A | right -> x = (..); B } | right -> x = (..); B }
/// </code>
/// </summary>
internal sealed class Matcher(
    Variable root,
    List<(Pattern Pattern, Term Body)> arms,
    Func<Variable> temporary,
    Token place,
    Func<QplType> type
)
{
    private const int MaxSteps = 10_000_000;
    private const int StepsOfALeaf = 100;

    private int steps;

    public Term Compile() => From(0, []);

    /// <summary>Goes on with the first arm from this one that has not yet failed.</summary>
    private Term From(int arm, ImmutableDictionary<Variable, Opened> opened)
    {
        for (; arm < arms.Count; arm++)
        {
            if (TestsLeft(arms[arm].Pattern, opened) is { } tests)
                return Decide(arm, tests, opened);
        }

        var example = new LayoutText(_ => "_").Print(new Witness(opened).Build(root, type()));
        throw Errors.At(
            place,
            Errors.MissingCase,
            $"no arm matches {example}",
            $"add an arm, as in '| {example} -> ...'"
        );
    }

    private Term Decide(int arm, ImmutableStack<Test> tests, ImmutableDictionary<Variable, Opened> opened)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Decide(arm, tests, opened));
        if (tests.IsEmpty)
            return Take(arm, opened);

        var rest = tests.Pop(out var test);
        var (first, second, span) = (temporary(), temporary(), place.Span);
        Term Then(Pattern form, params ImmutableArray<Variable> parts)
        {
            var known = opened.Add(test.Source, new(form, parts));
            if (!Agree(form, test.Form))
                return From(arm + 1, known);
            var inner = Inside(form, parts).Where(part => part.Form is not AnyPattern);
            return Decide(arm, inner.Aggregate(rest, (stack, part) => stack.Push(part)), known);
        }

        return test.Form switch
        {
            InjectPattern form => new Case(
                test.Source,
                first,
                Then(form with { Side = Side.Left }, first),
                second,
                Then(form with { Side = Side.Right }, second)
            )
            {
                Span = span,
            },
            FoldPattern form => new Sequence([
                new Unfold(first, test.Source) { Span = span },
                Then(form, first),
            ]),
            var form => new Sequence([
                new Unpair(first, second, test.Source) { Span = span },
                Then(form, first, second),
            ]),
        };
    }

    /// <summary>Binds the variables of an arm that matches, and runs it.</summary>
    private Sequence Take(int arm, ImmutableDictionary<Variable, Opened> opened)
    {
        Spend(StepsOfALeaf);
        List<Term> terms = [];
        for (Stack<Test> pending = new([new(arms[arm].Pattern, root)]); pending.TryPop(out var next); )
        {
            if (next.Form is AnyPattern any)
            {
                terms.AddRange(Rebuild(next.Source, opened).Reverse());
                terms.Add(
                    any.Variable is { } target ? new Move(target, next.Source) : new Discard(next.Source)
                );
            }
            else
            {
                Inside(next.Form, opened[next.Source].Parts).ForEach(pending.Push);
            }
        }

        return new([.. terms.Select(term => term with { Span = place.Span }), arms[arm].Body]);
    }

    private void Spend(int count)
    {
        if ((steps += count) > MaxSteps)
        {
            var message = $"these patterns need more than the limit of {MaxSteps} steps to tell apart";
            throw DiagnosticException.Limit(
                Errors.TooLarge,
                place.Span,
                message,
                "split them over several 'case' statements"
            );
        }
    }

    private static bool Agree(Pattern one, Pattern other) =>
        (one as InjectPattern)?.Side == (other as InjectPattern)?.Side;

    /// <summary>The parts of a pattern with the variables that hold them, last first.</summary>
    private static List<Test> Inside(Pattern pattern, ImmutableArray<Variable> parts) =>
        pattern switch
        {
            InjectPattern inject => [new(inject.Content, parts[0])],
            FoldPattern fold => [new(fold.Content, parts[0])],
            PairPattern pair => [new(pair.Second, parts[1]), new(pair.First, parts[0])],
            _ => [],
        };

    /// <summary>What is still to be opened to decide a pattern, from left to right, or null when it has already failed.</summary>
    private ImmutableStack<Test>? TestsLeft(Pattern whole, ImmutableDictionary<Variable, Opened> opened)
    {
        Stack<Test> left = [];
        for (Stack<Test> pending = new([new(whole, root)]); pending.TryPop(out var next); )
        {
            Spend(1);
            if (next.Form is AnyPattern)
                continue;
            if (!opened.TryGetValue(next.Source, out var known))
                left.Push(next);
            else if (Agree(known.Form, next.Form))
                Inside(next.Form, known.Parts).ForEach(pending.Push);
            else
                return null;
        }

        return ImmutableStack.CreateRange(left);
    }

    /// <summary>The terms, last first, that put together again what an earlier arm's tests took apart.</summary>
    private IEnumerable<Term> Rebuild(Variable whole, ImmutableDictionary<Variable, Opened> opened)
    {
        for (Stack<Variable> pending = new([whole]); pending.TryPop(out var source); )
        {
            if (!opened.TryGetValue(source, out var known))
                continue;
            Spend(1);
            yield return known.Form switch
            {
                InjectPattern inject => new Inject(source, inject.Side, known.Parts[0], inject.Type),
                FoldPattern fold => new Fold(source, known.Parts[0], fold.Type),
                _ => new Pair(source, known.Parts[0], known.Parts[1]),
            };
            foreach (var part in known.Parts)
                pending.Push(part);
        }
    }

    private readonly record struct Test(Pattern Form, Variable Source);

    private sealed record Opened(Pattern Form, ImmutableArray<Variable> Parts);

    /// <summary>Describes the values that reach no arm. A part that was never opened is <c>_</c>, or the shortest tail.</summary>
    private sealed class Witness(ImmutableDictionary<Variable, Opened> opened) : LayoutBuilder<Variable>
    {
        private static readonly Variable Unopened = new("%");

        protected override Layout? Leaf(Variable value, QplType type) =>
            Find(value) is null && type is not UnitType ? new ConstructorLayout("_", []) : null;

        protected override Layout Choose(
            Variable sum,
            Func<Variable, Layout> left,
            Func<Variable, Layout> right
        ) =>
            Find(sum) is { Form: InjectPattern inject } known
                ? (inject.Side == Side.Left ? left : right)(known.Parts[0])
                : left(Unopened);

        protected override (Variable First, Variable Second) Split(Variable pair) =>
            Find(pair) is { Parts: [var first, var second] } ? (first, second) : (Unopened, Unopened);

        private Opened? Find(Variable value) =>
            opened.GetValueOrDefault(value) is var known && known?.Form is FoldPattern
                ? Find(known.Parts[0])
                : known;
    }
}
