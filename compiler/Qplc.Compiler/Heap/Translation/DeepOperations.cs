using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;
using static Qplc.Compiler.CoreTerms.Build;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>
/// Spells out <c>discard</c>, <c>copy</c> and <c>==</c> in core terms, one level of the type at a
/// time. At a cell type, that is a call of a recursive procedure, which this class writes too.
/// <code>
/// discard x    at A * B      ⇒    (a, b) = x; discard a; discard b
/// discard x    at List(A)    ⇒    u = drop(x); discard u
/// </code>
/// </summary>
internal sealed class DeepOperations(ShapeTable shapes, Temporaries temporaries)
{
    private readonly Dictionary<string, (Procedure, ProcedureRole)> procedures = [];

    /// <summary>The procedures that have been written so far, by their keys.</summary>
    public IReadOnlyDictionary<string, (Procedure Procedure, ProcedureRole Role)> Procedures => procedures;

    public Term Drop(Variable value, QplType type)
    {
        var unit = temporaries.Next();
        return Sequence(DropAndReturn(unit, value, type), new Discard(unit));
    }

    public Term Copy(Variable target, Variable source, QplType type)
    {
        var a = temporaries.Next();
        var b = temporaries.Next();
        if (shapes.CellTypeOf(type) is { } cell)
            return Sequence(CallOf(ProcedureRole.Copy, cell, a, source), new Unpair(source, target, a));
        if (type is InductiveType inductive)
            return CopyContent(target, source, inductive);
        if (type is SumType sum)
            return CopyEitherSide(source, WrapBoth, a);

        var copyOfA = temporaries.Next();
        var copyOfB = temporaries.Next();
        return Sequence(
            new Unpair(a, b, source),
            new Copy(copyOfA, a),
            new Copy(copyOfB, b),
            new Pair(source, a, b),
            new Pair(target, copyOfA, copyOfB)
        );

        Term WrapBoth(Side side, Variable copy) =>
            Sequence(new Inject(source, side, a, sum), new Inject(target, side, copy, sum));
    }

    public Term Compare(Variable target, Variable left, Variable right, QplType type)
    {
        if (shapes.CellTypeOf(type) is { } cell)
        {
            var both = temporaries.Next();
            return Sequence(new Pair(both, left, right), CallOf(ProcedureRole.Equal, cell, target, both));
        }

        return type switch
        {
            UnitType => Answer(target, Side.Right, left, right),
            ProductType pair => ComparePairs(target, left, right, pair),
            SumType sum => CompareSums(target, left, right, sum),
            InductiveType inductive => CompareContents(target, left, right, inductive),
            _ => throw new UnreachableException($"{type.GetType().Name} is compared directly."),
        };
    }

    private static Primitive AreEqual(Variable target, Variable left, Variable right, QplType type) =>
        new(target, PrimitiveOperator.Equal, [left, right], type);

    private static Sequence Answer(Variable target, Side answer, Variable left, Variable right) =>
        Sequence(
            new Discard(left),
            new Discard(right),
            new NewUnit(target),
            new Inject(target, answer, target, QplType.Bit)
        );

    private static Sequence CompareContents(Variable target, Variable a, Variable b, InductiveType type)
    {
        var compare = AreEqual(target, a, b, type.Unfold());
        return Sequence(new Unfold(a, a), new Unfold(b, b), compare);
    }

    private static Case CompareSums(Variable target, Variable left, Variable right, SumType sum)
    {
        var differ = Answer(target, Side.Left, left, right);
        Case afterLeft = new(right, right, AreEqual(target, left, right, sum.Left), right, differ);
        Case afterRight = new(right, right, differ, right, AreEqual(target, left, right, sum.Right));
        return new Case(left, left, afterLeft, left, afterRight);
    }

    private Sequence ComparePairs(Variable target, Variable left, Variable right, ProductType pair)
    {
        var leftFirst = temporaries.Next();
        var rightFirst = temporaries.Next();
        var firstsAgree = temporaries.Next();
        var secondsAgree = temporaries.Next();
        return Sequence(
            new Unpair(leftFirst, left, left),
            new Unpair(rightFirst, right, right),
            AreEqual(firstsAgree, leftFirst, rightFirst, pair.First),
            AreEqual(secondsAgree, left, right, pair.Second),
            new Primitive(target, PrimitiveOperator.And, [firstsAgree, secondsAgree], QplType.Bit)
        );
    }

    /// <summary>The last field is dropped by a tail call, so dropping a list takes no stack.</summary>
    private Term DropAndReturn(Variable unit, Variable value, QplType type)
    {
        if (shapes.CellTypeOf(type) is { } cell)
            return CallOf(ProcedureRole.Drop, cell, unit, value);
        if (type is QubitType || !shapes.Of(type).OwnsAnything)
            return Sequence(new Discard(value), new NewUnit(unit));
        return DropContent(unit, value, type);
    }

    private Term DropContent(Variable unit, Variable value, QplType type)
    {
        switch (type)
        {
            case ProductType pair:
                var first = temporaries.Next();
                var dropSecond = DropAndReturn(unit, value, pair.Second);
                return Sequence(new Unpair(first, value, value), new Discard(first), dropSecond);
            case SumType sum:
                var dropLeft = DropAndReturn(unit, value, sum.Left);
                return new Case(value, value, dropLeft, value, DropAndReturn(unit, value, sum.Right));
            default:
                var content = ((InductiveType)type).Unfold();
                return Sequence(new Unfold(value, value), DropAndReturn(unit, value, content));
        }
    }

    private Sequence CopyContent(Variable target, Variable source, InductiveType type)
    {
        var content = temporaries.Next();
        Unfold open = new(source, source);
        if (type.Unfold() is SumType sum)
            return Sequence(open, CopyEitherSide(source, FoldBoth, content));

        Copy duplicate = new(target, source);
        return Sequence(open, duplicate, new Fold(source, source, type), new Fold(target, target, type));

        Term FoldBoth(Side side, Variable copy) =>
            Sequence(
                new Inject(source, side, content, sum),
                new Fold(source, source, type),
                new Inject(target, side, copy, sum),
                new Fold(target, target, type)
            );
    }

    /// <param name="rebuild">Takes the side and the variable that holds the copy of the content.</param>
    private Case CopyEitherSide(Variable source, Func<Side, Variable, Term> rebuild, Variable content)
    {
        var copy = temporaries.Next();
        return new Case(source, content, Arm(Side.Left), content, Arm(Side.Right));

        Term Arm(Side side) => Sequence(new Copy(copy, content), rebuild(side, copy));
    }

    private Call CallOf(ProcedureRole role, HeapType cell, Variable target, Variable source)
    {
        var key = $"%{role}{cell.Id}";

        // The key is taken first, since the body may call it.
        if (procedures.TryAdd(key, default))
            procedures[key] = (Write(key, role, cell.Type), role);
        return new Call(target, key, [], source);
    }

    private Procedure Write(string key, ProcedureRole role, InductiveType type)
    {
        var input = temporaries.Next();
        var output = temporaries.Next();
        var other = temporaries.Next();
        ProductType twice = new(type, type);
        switch (role)
        {
            case ProcedureRole.Drop:
                return Define(type, QplType.Unit, DropContent(output, input, type));
            case ProcedureRole.Copy:
                return Define(type, twice, CopyContent(other, input, type), new Pair(output, input, other));
            case ProcedureRole.Equal:
                Unpair split = new(input, other, input);
                return Define(twice, QplType.Bit, split, CompareContents(output, input, other, type));
            default:
                throw new UnreachableException($"The compiler writes no procedure of role {role}.");
        }

        Procedure Define(QplType from, QplType to, params IEnumerable<Term> body)
        {
            TypedVariable parameter = new(input, from);
            TypedVariable result = new(output, to);
            return new(key, [], parameter, result, Sequence(body), Index: null, Span: default);
        }
    }
}
