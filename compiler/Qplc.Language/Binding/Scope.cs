using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

internal sealed record Signature(
    string Name,
    ImmutableArray<ParameterType> TypeParameters,
    int Inherited,
    ImmutableArray<QplType> Inputs,
    QplType Output
);

/// <summary>The user's variables at one point of a body, live and moved, and the terms elaborated so far in its block.</summary>
internal sealed class Scope(ImmutableDictionary<string, Signature> procedures)
{
    private ImmutableDictionary<string, Token> moved = [];

    public ImmutableSortedDictionary<string, (QplType Type, Token Bound)> Live { get; private set; } =
        ImmutableSortedDictionary.Create<string, (QplType, Token)>(StringComparer.Ordinal);

    public ImmutableDictionary<string, Signature> Procedures { get; set; } = procedures;

    public List<Term> Terms { get; } = [];

    /// <summary>Whether every path to here met <c>abort</c>, which fits any context.</summary>
    public bool HasAborted { get; set; }

    public Term Term => new Sequence([.. Terms]);

    public Scope Inner() => new(Procedures) { Live = Live, moved = moved };

    public void Emit(Term term, Token place) => Terms.Add(term with { Span = place.Span });

    public Variable Bind(Token name, QplType type)
    {
        if (Live.TryGetValue(name.Text, out var earlier))
            throw Errors.At(
                name,
                Errors.StillLive,
                $"'{name.Text}' is still live: add 'discard {name.Text}' first",
                new Note(earlier.Bound.Span, "it was bound here")
            );
        Live = Live.Add(name.Text, (type, name));
        return new(name.Text);
    }

    public QplType Read(Token name) =>
        Live.TryGetValue(name.Text, out var variable) ? variable.Type
        : moved.TryGetValue(name.Text, out var move)
            ? throw Errors.At(name, Errors.Moved, $"'{name.Text}' is used after it was moved", new Note(move.Span, "it was moved here"))
        : throw Errors.Unknown("variable", name, Live.Keys);

    public QplType Take(Token name)
    {
        var type = Read(name);
        (Live, moved) = (Live.Remove(name.Text), moved.SetItem(name.Text, name));
        return type;
    }

    /// <summary>Goes on after arms, which must end alike.</summary>
    public void Join(IEnumerable<Scope> arms, Inference inference, Token place, string otherwise)
    {
        var ends = arms.Where(arm => !arm.HasAborted).ToList();
        HasAborted = ends.Count == 0;
        if (HasAborted)
            return;

        foreach (var end in ends.Skip(1).Where(end => end.Live != ends[0].Live))
        {
            foreach (var name in end.Live.Keys.Union(ends[0].Live.Keys))
            {
                var (inFirst, inOther) = (ends[0].Live.TryGetValue(name, out var first), end.Live.TryGetValue(name, out var other));
                if (inFirst != inOther)
                    throw Errors.At(
                        place,
                        Errors.Unbalanced,
                        $"'{name}' is live {otherwise}",
                        new Note((inFirst ? first : other).Bound.Span, "it was bound here")
                    );
                inference.Expect(first.Type, other.Type, other.Bound, $"'{name}'");
            }

            moved = moved.SetItems(end.moved);
        }

        (Live, moved) = (ends[0].Live, moved == ends[0].moved ? moved : moved.SetItems(ends[0].moved));
    }
}
