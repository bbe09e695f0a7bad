using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A pattern, in the paper's value forms.</summary>
internal abstract record Pattern;

/// <summary>Matches anything, and binds it or, with no variable, discards it.</summary>
internal sealed record AnyPattern(Variable? Variable) : Pattern;

internal sealed record InjectPattern(Side Side, SumType Type, Pattern Content) : Pattern;

internal sealed record FoldPattern(QplType Type, Pattern Content) : Pattern;

internal sealed record PairPattern(Pattern First, Pattern Second) : Pattern;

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
    private const int MostSteps = 10_000_000;
    private const int StepsOfALeaf = 100;

    private int steps;

    public Term Compile() => Compile(0, []);

    private Term Compile(int arm, ImmutableDictionary<Variable, Opened> opened)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Compile, arm, opened);

        while (arm < arms.Count && Tests(arms[arm].Pattern, opened).Any(test => test is null))
            arm++;
        if (arm == arms.Count)
        {
            var example = new LayoutText(_ => "_").Print(new Witness(opened).Build(root, type()));
            throw Errors.At(place, Errors.MissingCase, $"no arm matches {example}", $"add an arm, as in '| {example} -> ...'");
        }

        var (first, second, span) = (temporary(), temporary(), place.Span);
        Term Then(Variable source, Pattern form, params ImmutableArray<Variable> parts) =>
            Compile(arm, opened.Add(source, new(form, parts)));
        switch (Tests(arms[arm].Pattern, opened).FirstOrDefault())
        {
            case (var source, InjectPattern form):
                var (left, right) = (
                    Then(source, form with { Side = Side.Left }, first),
                    Then(source, form with { Side = Side.Right }, second)
                );
                return new Case(source, first, left, second, right) { Span = span };
            case (var source, FoldPattern form):
                return new Sequence([new Unfold(first, source) { Span = span }, Then(source, form, first)]);
            case (var source, { } form):
                return new Sequence([new Unpair(first, second, source) { Span = span }, Then(source, form, first, second)]);
            default:
                Spend(StepsOfALeaf);
                List<Term> terms = [];
                Bind(arms[arm].Pattern, opened, terms);
                return new Sequence([.. terms.Select(term => term with { Span = span }), arms[arm].Body]);
        }
    }

    private void Spend(int count)
    {
        if ((steps += count) > MostSteps)
        {
            var message = $"these patterns need more than the limit of {MostSteps} steps to tell apart";
            throw DiagnosticException.Limit(Errors.TooLarge, place.Span, message, "split them over several 'case' statements");
        }
    }

    private static Pattern[] Parts(Pattern pattern) =>
        pattern switch
        {
            InjectPattern inject => [inject.Content],
            FoldPattern fold => [fold.Content],
            PairPattern pair => [pair.First, pair.Second],
            _ => [],
        };

    /// <summary>What is still to be opened to decide a pattern, with a null for each place where it has already failed.</summary>
    private IEnumerable<(Variable Source, Pattern Form)?> Tests(Pattern whole, ImmutableDictionary<Variable, Opened> opened)
    {
        Stack<(Pattern Pattern, Variable Source)> pending = new([(whole, root)]);
        while (pending.TryPop(out var next))
        {
            Spend(1);
            if (next.Pattern is AnyPattern)
                continue;
            if (!opened.TryGetValue(next.Source, out var known))
                yield return (next.Source, next.Pattern);
            else if ((known.Form as InjectPattern)?.Side != (next.Pattern as InjectPattern)?.Side)
                yield return null;
            else
                Parts(next.Pattern).Zip(known.Parts).Reverse().ToList().ForEach(pending.Push);
        }
    }

    private void Bind(Pattern whole, ImmutableDictionary<Variable, Opened> opened, List<Term> terms)
    {
        for (Stack<(Pattern Pattern, Variable Source)> pending = new([(whole, root)]); pending.TryPop(out var next);)
        {
            if (next.Pattern is not AnyPattern any)
            {
                Parts(next.Pattern).Zip(opened[next.Source].Parts).Reverse().ToList().ForEach(pending.Push);
                continue;
            }

            terms.AddRange(Rebuild(next.Source, opened).Reverse());
            terms.Add(any.Variable is { } target ? new Move(target, next.Source) : new Discard(next.Source));
        }
    }

    /// <summary>The terms, last first, that put together again what an earlier arm's tests took apart.</summary>
    private IEnumerable<Term> Rebuild(Variable whole, ImmutableDictionary<Variable, Opened> opened)
    {
        for (Stack<Variable> pending = new([whole]); pending.TryPop(out var source);)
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

    private sealed record Opened(Pattern Form, ImmutableArray<Variable> Parts);

    /// <summary>Describes the values that reach no arm. A part that was never opened is <c>_</c>, or the shortest tail.</summary>
    private sealed class Witness(ImmutableDictionary<Variable, Opened> opened) : LayoutBuilder<Variable>
    {
        private static readonly Variable Unopened = new("%");

        protected override Layout? Leaf(Variable value, QplType type) =>
            Find(value) is null && type is not UnitType ? new ConstructorLayout("_", []) : null;

        protected override Layout Choose(Variable sum, Func<Variable, Layout> left, Func<Variable, Layout> right) =>
            Find(sum) is { Form: InjectPattern inject } known ? (inject.Side == Side.Left ? left : right)(known.Parts[0]) : left(Unopened);

        protected override (Variable First, Variable Second) Split(Variable pair) =>
            Find(pair) is { Parts: [var first, var second] } ? (first, second) : (Unopened, Unopened);

        private Opened? Find(Variable value) =>
            opened.GetValueOrDefault(value) is var known && known?.Form is FoldPattern ? Find(known.Parts[0]) : known;
    }
}
