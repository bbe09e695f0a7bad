using System.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Finds the cells that an expression names: a variable, an item or a slice of a place, or a
/// concatenation of places. Resolving may emit code, for the indices.
/// </summary>
internal sealed class PlaceResolver(RoutineContext context)
{
    public static Place RequireWritable(Place? place, SourceSpan span)
    {
        if (place is null || place.IsReadOnly || place.Type.IsQuantum)
            throw QasmErrors.NotAssignable(span);
        return place;
    }

    public static Place RequireQubits(Place? place, SourceSpan span)
    {
        if (place is not { Type.IsQuantum: true })
            throw QasmErrors.NotQubits(span);
        return place;
    }

    /// <summary>Arrays match by width, so <c>int</c> and <c>int[64]</c> items are alike.</summary>
    public static Place RequireArray(Place? place, QasmType type, SourceSpan span)
    {
        if (place is null || !HasSameLayout(place.Type, type))
            throw QasmErrors.WrongArrayType(span, type.ToString());
        return place;
    }

    /// <summary>Whether an expression names cells, and is not just a value. It emits no code.</summary>
    public bool IsPlace(ExpressionSyntax syntax) => RankOf(syntax) is not null;

    /// <summary>Returns null, and emits nothing, if the expression is just a value.</summary>
    /// <param name="snapshotsIndices">
    /// Whether the place must stay the same when the variables in its indices change.
    /// </param>
    public Place? TryResolve(ExpressionSyntax syntax, bool snapshotsIndices = false)
    {
        if (!IsPlace(syntax))
            return null;
        return Resolve(syntax, snapshotsIndices);
    }

    public Place ResolveWritable(ExpressionSyntax syntax, bool snapshotsIndices = false) =>
        RequireWritable(TryResolve(syntax, snapshotsIndices), syntax.Span);

    public Place ResolveQubits(ExpressionSyntax syntax) => RequireQubits(TryResolve(syntax), syntax.Span);

    /// <summary>The qubits of a gate, a reset or a measurement.</summary>
    public Operand ResolveQubitOperand(ExpressionSyntax syntax) => ResolveOperand(syntax, ResolveQubits);

    /// <summary>The target of a measurement.</summary>
    public Operand ResolveBitOperand(ExpressionSyntax syntax)
    {
        // A set of indices may read bits that the measurement is about to write.
        var snapshotsIndices = syntax is IndexSyntax { LastSelector: SetSyntax };
        return ResolveOperand(syntax, target => ResolveWritable(target, snapshotsIndices));
    }

    private static bool HasSameLayout(QasmType first, QasmType second) =>
        first.Kind == second.Kind
        && first.Width == second.Width
        && first.Dimensions.SequenceEqual(second.Dimensions);

    /// <summary>Only in an operand may the length of a slice be unknown until run time.</summary>
    private Operand ResolveOperand(ExpressionSyntax syntax, Func<ExpressionSyntax, Place> resolve)
    {
        if (syntax is not IndexSyntax { LastSelector: RangeSyntax range } index)
            return new Operand(resolve(syntax));

        var sliced = index.WithoutLastSelector();
        if (RankOf(sliced) != 1)
            return new Operand(resolve(syntax));

        var register = resolve(sliced);
        var length = register.Type.Shape[0];
        var slice = context.Selectors.LowerSlice(range, length);
        if (slice.Count is not Constant)
            return new Operand(register, slice);

        var positions = context.Selectors.ListPositions(range, slice, length);
        return new Operand(register.Slice(axis: 0, positions));
    }

    /// <summary>How many more indices a place can take, or null if this is no place.</summary>
    private int? RankOf(ExpressionSyntax syntax) =>
        syntax switch
        {
            NameSyntax name => context.Scope.Resolve(name.Name).Place?.Type.Rank,
            _ when DeepStack.IsLow => DeepStack.Continue(RankOf, syntax),
            IndexSyntax index => RankAfterIndexing(index),
            BinarySyntax { Operator.Text: "++" } join => Math.Max(1, RankOf(join.Right) ?? 1),
            LiteralSyntax or UnarySyntax or BinarySyntax or CastSyntax or CallSyntax => null,
            RangeSyntax or SetSyntax or MeasureSyntax or DurationOfSyntax => null,
            _ => throw new UnreachableException(),
        };

    /// <summary>An index past the last axis picks bits of a number, which are no place.</summary>
    private int? RankAfterIndexing(IndexSyntax index)
    {
        if (RankOf(index.Target) is not { } rank || index.Selectors.Length > rank)
            return null;
        return rank - index.Selectors.Count(selector => !IndexSyntax.IsSlice(selector));
    }

    private Place Resolve(ExpressionSyntax syntax, bool snapshotsIndices) =>
        syntax switch
        {
            NameSyntax name => context.Scope.Resolve(name.Name).Place!,
            _ when DeepStack.IsLow => DeepStack.Continue(Resolve, syntax, snapshotsIndices),
            IndexSyntax index => ResolveIndexed(index, snapshotsIndices),
            BinarySyntax join => ResolveConcatenation(join, snapshotsIndices),
            _ => throw new UnreachableException(),
        };

    private Place ResolveIndexed(IndexSyntax index, bool snapshotsIndices)
    {
        snapshotsIndices |= context.Effects.MayChangeArrays(index);
        var place = Resolve(index.Target, snapshotsIndices);
        var axis = 0;
        foreach (var selector in index.Selectors)
        {
            var positions = context.Selectors.LowerPositions(selector, place.Type.Shape[axis]);
            if (snapshotsIndices)
                positions = Snapshot(positions, selector.Span);

            // A plain index removes its axis, so the next selector has the same axis number.
            if (IndexSyntax.IsSlice(selector))
            {
                place = place.Slice(axis, positions);
                axis++;
            }
            else
            {
                place = place.Item(axis, positions[0]);
            }

            // The text pays for one cell, and the budget for the rest.
            context.File.Budget.ChargeCells(place.Cells.Length - 1, selector.Span);
        }

        return place;
    }

    private Expression[] Snapshot(Expression[] positions, SourceSpan span) =>
        Array.ConvertAll(positions, position => context.Builder.Snapshot(position, span));

    private Place ResolveConcatenation(BinarySyntax join, bool snapshotsIndices)
    {
        List<Place> parts = [];
        foreach (var syntax in OperandsOfConcatenation(join))
        {
            var part = TryResolve(syntax, snapshotsIndices);
            if (part is null || !CanJoin(parts.FirstOrDefault() ?? part, part))
                throw QasmErrors.BadConcatenation(syntax.Span);
            context.File.Budget.ChargeCells(part.Cells.Length, syntax.Span);
            parts.Add(part);
        }

        // A lone bit or qubit has no axis, and counts as one item.
        var length = parts.Sum(part => part.Type.Shape.FirstOrDefault(1));
        var type = parts[0].Type.WithLength(axis: 0, length);
        Address[] cells = [.. parts.SelectMany(part => part.Cells)];
        if (!type.IsArray && RepeatsCell(cells))
            throw QasmErrors.SelfConcatenation(join.Span);
        return new Place(type, cells, IsReadOnly: parts.Exists(part => part.IsReadOnly));
    }

    private static bool RepeatsCell(Address[] cells)
    {
        HashSet<FixedAddress> seen = [];
        return !cells.OfType<FixedAddress>().All(seen.Add);
    }

    /// <summary>The operands of <c>a ++ b ++ c</c>, from left to right.</summary>
    private static Stack<ExpressionSyntax> OperandsOfConcatenation(ExpressionSyntax syntax)
    {
        Stack<ExpressionSyntax> operands = [];
        while (syntax is BinarySyntax { Operator.Text: "++" } join)
        {
            operands.Push(join.Right);
            syntax = join.Left;
        }

        operands.Push(syntax);
        return operands;
    }

    /// <summary>The parts may differ only in their outermost length.</summary>
    private static bool CanJoin(Place first, Place next)
    {
        var isJoinable = next.Type.IsArray || next.Type.Kind is TypeKind.Bit or TypeKind.Qubit;
        return isJoinable && first.Type.WithLength(0, 1) == next.Type.WithLength(0, 1);
    }
}
