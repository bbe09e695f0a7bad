using Qplc.Language.Core;
using Qplc.Language.Lowering;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Collects the core terms of the block that is being bound, and names temporaries.</summary>
internal sealed class TermBuilder
{
    private List<Term> terms = [];
    private int temporaryCount;

    /// <summary>Whether every path to the current point has met <c>abort</c>.</summary>
    public bool HasAborted { get; set; }

    /// <summary>Whether some terms leave the copies and discards of their temporaries to <see cref="Ownership"/>.</summary>
    public bool HasSugar { get; set; }

    public Variable NewTemporary()
    {
        Variable temporary = new($"%{temporaryCount}");
        temporaryCount++;
        return temporary;
    }

    /// <summary>Appends a term, and gives it the place of a token.</summary>
    public void Emit(Term term, Token place) => terms.Add(term with { Span = place.Span });

    /// <summary>Appends terms that may use a classical variable twice, or leave one unused.</summary>
    /// <param name="place">Is given to those that have none.</param>
    public void EmitSugar(Term term, Token place) => EmitBlock(Terms.At(place.Span, term));

    /// <summary>Like <see cref="EmitSugar"/>, for terms that have their places.</summary>
    public void EmitBlock(Term block)
    {
        HasSugar = true;
        terms.AddRange(Terms.StepsOf(block));
    }

    /// <summary>Moves a value to a given variable, unless it is already there.</summary>
    public TypedVariable EmitMove(TypedVariable value, Variable target, Token place)
    {
        if (value.Variable == target)
            return value;

        Emit(new Move(target, value.Variable), place);
        return new(target, value.Type);
    }

    /// <summary>Packs values into pairs that nest to the right. No values give a unit.</summary>
    public TypedVariable EmitTuple(List<TypedVariable> parts, Token place)
    {
        if (parts is [var only])
            return only;

        var tuple = NewTemporary();
        if (parts.Count == 0)
        {
            Emit(new NewUnit(tuple), place);
            return new(tuple, QplType.Unit);
        }

        var rest = parts[^1];
        for (var i = parts.Count - 2; i >= 0; i--)
        {
            Emit(new Pair(tuple, parts[i].Variable, rest.Variable), place);
            rest = new(tuple, new ProductType(parts[i].Type, rest.Type));
        }

        return rest;
    }

    /// <summary>The terms of the current block so far.</summary>
    public Term ToTerm() => new Sequence([.. terms]);

    /// <summary>Collects the terms of an inner block, without adding them to the current one.</summary>
    public (Term Term, bool HasAborted) BuildInnerBlock(Action bindBlock)
    {
        var outerTerms = terms;
        var outerHasAborted = HasAborted;
        terms = [];
        try
        {
            bindBlock();
            return (ToTerm(), HasAborted);
        }
        finally
        {
            terms = outerTerms;
            HasAborted = outerHasAborted;
        }
    }
}
