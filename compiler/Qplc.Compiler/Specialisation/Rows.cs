using Qplc.Compiler.Circuits;
using Qplc.Language.Support;

namespace Qplc.Compiler.Specialisation;

/// <summary>A shape spread over the rows of a form that covers it. A place that the shape never uses is null.</summary>
internal sealed record Rows(Wire?[] Wires, Condition?[] Tags)
{
    /// <summary>Adds to <paramref name="path"/> any moves that depend on a tag.</summary>
    public static Rows Of(Shape shape, Form form, Path path, NameSupply names)
    {
        Rows rows = new(new Wire?[form.Width], new Condition?[form.Tags]);
        Spread(shape, form, rows.Wires, rows.Tags, path, names);
        return rows;
    }

    /// <summary>Renames a row's wires to the given ones, and fills its empty places with clean wires.</summary>
    public static void MoveTo(Wire?[] row, Wire[] targets, Path path)
    {
        var places = Enumerable.Range(0, targets.Length);
        ImmutableArray<(Wire, Wire)> pairs =
        [
            .. places.Where(i => row[i] is { } wire && wire != targets[i]).Select(i => (row[i]!.Value, targets[i])),
        ];
        ImmutableArray<Wire> vacant = [.. places.Where(i => row[i] is null).Select(i => targets[i])];
        if (!pairs.IsEmpty)
            path.Operations.Add(new Rename(pairs));
        if (!vacant.IsEmpty)
            path.Operations.Add(new Allocate(vacant));
    }

    private static void Spread(
        Shape shape,
        Form form,
        ArraySegment<Wire?> wires,
        ArraySegment<Condition?> tags,
        Path path,
        NameSupply names
    )
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Spread(shape, form, wires, tags, path, names));
            return;
        }

        switch (shape, form)
        {
            case (QubitShape qubit, _):
                wires[0] = qubit.Wire;
                break;
            case (PairShape pair, PairForm(var first, var second)):
                Spread(pair.First, first, wires, tags, path, names);
                Spread(pair.Second, second, wires[first.Width..], tags[first.Tags..], path, names);
                break;
            case (_, SumForm sumForm):
                SpreadSum(shape.AsSum(), sumForm, wires, tags, path, names);
                break;
        }
    }

    private static void SpreadSum(
        SumShape sum,
        SumForm form,
        ArraySegment<Wire?> wires,
        ArraySegment<Condition?> tags,
        Path path,
        NameSupply names
    )
    {
        if (form is { Left: not null, Right: not null })
        {
            tags[0] = sum.IsRight;
            tags = tags[1..];
        }

        var rightTags = tags[(form.Left?.Tags ?? 0)..];
        if (sum.Left is null || sum.Right is null)
        {
            Spread(
                sum.Left ?? sum.Right!,
                sum.Left is null ? form.Right! : form.Left!,
                wires,
                sum.Left is null ? rightTags : tags,
                path,
                names
            );
            return;
        }

        // Each alternative is spread on a path of its own, because its wires may be the other's too.
        Path onLeft = new(),
            onRight = new();
        Wire?[] left = new Wire?[form.Width],
            right = new Wire?[form.Width];
        Spread(sum.Left, form.Left!, left, tags, onLeft, names);
        Spread(sum.Right, form.Right!, right, rightTags, onRight, names);

        var shared = left.Zip(right, (l, r) => l ?? r).ToArray();
        var used = shared.OfType<Wire>().ToList();
        var agree =
            left.Zip(right).All(both => both.First is null || both.Second is null || both.First == both.Second)
            && used.Distinct().Count() == used.Count;
        if (!agree || onLeft.Operations.Count + onRight.Operations.Count > 0)
        {
            Wire[] fresh = [.. shared.Select(_ => names.NewWire())];
            path.Operations.Add(new Branch(sum.IsRight, Arm(true, right, onRight), Arm(false, left, onLeft)));
            shared = [.. fresh.Cast<Wire?>()];

            ImmutableArray<Operation> Arm(bool isRight, Wire?[] row, Path moves)
            {
                Path arm = new();
                arm.Open(sum, isRight);
                arm.Operations.AddRange(moves.Operations);
                MoveTo(row, fresh, arm);
                return [.. arm.Operations];
            }
        }

        shared.AsSpan().CopyTo(wires);
    }
}
