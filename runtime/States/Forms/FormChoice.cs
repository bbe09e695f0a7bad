using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States.Forms;

/// <summary>Combines forms, and picks the cheapest one for each result.</summary>
internal static class FormChoice
{
    /// <summary>A sparse amplitude costs about as much time as this many dense ones.</summary>
    private const int SparseCost = 32;

    /// <summary>Past this many amplitudes, a tableau is quicker.</summary>
    private const int SmallSize = 1 << 10;

    /// <summary>Up to this width, amplitudes are always cheap enough.</summary>
    private const int SmallWidth = 8;

    /// <summary>Kets round far less than a matrix does, so a few are kept even where a matrix is smaller.</summary>
    private const int FewKets = 8;

    public static Form Basis(int width, BitString bits)
    {
        if (!FavoursDense(width, 1, 1))
            return new SparseKets(
                width,
                [
                    [new(bits, 1)],
                ]
            );
        var ket = DenseKets.Blank(width, 1);
        ket.Values[bits.Index] = 1;
        return new DenseKets(width, ket);
    }

    /// <summary>Both states side by side, in a form that nothing shares. It is no tableau if the next gate would expand one.</summary>
    public static Form Product(Form low, Form high, Operator? next = null)
    {
        var width = low.Width + high.Width;
        if (width > SmallWidth)
            (low, high) = (Slimmed(low), Slimmed(high));
        var wantsTableau = low is Tableau || high is Tableau || IsLarge(width, low.Size * high.Size);
        wantsTableau = wantsTableau && (next is not { } gate || CliffordGate.Of(gate) is not null);
        if (wantsTableau && Recognition.Of(low) is { } first && Recognition.Of(high) is { } second)
            return Tableau.Product(first, second);

        var rank = low.Rank * high.Rank;
        return !FavoursDense(width, rank, low.Size * high.Size)
                ? SparseKets.Product(low.ToSparse(), high.ToSparse())
            : FavoursMatrix(width, rank) ? DensityMatrix.Product(low.ToDensity(), high.ToDensity())
            : DenseKets.Product(low.ToDense(), high.ToDense());
    }

    /// <summary>Applies a gate to a form that nothing shares.</summary>
    public static Form Apply(Form form, Operator gate)
    {
        var after = form.Apply(gate);
        if (after is not SparseKets || form is Tableau || after.Size <= form.Size)
            return after;
        return (IsLarge(after.Width, after.Size) ? Recognition.Of(after) : null) ?? Stored(after);
    }

    /// <summary>Σ K ρ K†, in a form that nothing shares.</summary>
    public static Form ApplyChannel(Form form, IReadOnlyList<Complex[]> kraus, int[] targets)
    {
        form = form is Tableau ? Stored(form) : form;
        var becomesMatrix =
            FavoursDense(form.Width, form.Rank, form.Size)
            && FavoursMatrix(form.Width, form.Rank * kraus.Count / 2);
        if (becomesMatrix || form is DensityMatrix)
            return Tidy(form.ToDensity().Through(kraus, targets));

        return kraus
            .Select(matrix => form.Copy().Apply(new(matrix, targets, [])))
            .Where(part => part.Rank > 0)
            .Aggregate((sum, part) => Mix(sum, 1, part, 1));
    }

    /// <summary>weight × first + otherWeight × second, in a form that nothing shares.</summary>
    public static Form Mix(Form first, double weight, Form second, double otherWeight)
    {
        if (FormPair.OfTableaux(first, second)?.Mix(weight, otherWeight) is { } tableau)
            return tableau;
        if (first is DensityMatrix || second is DensityMatrix)
            return new DensityMatrix(
                first.Width,
                first.ToDensity().Matrix.Plus(weight, second.ToDensity().Matrix, otherWeight)
            );
        var (scale, otherScale) = (Math.Sqrt(weight), Math.Sqrt(otherWeight));
        return Tidy(
            FavoursDense(first.Width, first.Rank + second.Rank, first.Size + second.Size)
                ? new DenseKets(
                    first.Width,
                    first.ToDense().Kets.Concatenate(scale, second.ToDense().Kets, otherScale)
                )
                : new SparseKets(
                    first.Width,
                    [.. first.ToSparse().Scaled(scale), .. second.ToSparse().Scaled(otherScale)]
                )
        );
    }

    /// <summary>The cheapest form of a state whose rank or width may have changed.</summary>
    public static Form Tidy(Form form) =>
        form switch
        {
            Tableau => form.Width > SmallWidth ? form : Stored(form),
            DensityMatrix => form.Rank <= FewKets ? form.ToDense() : form,
            DenseKets when FavoursMatrix(form.Width, form.Rank / 2) => Tidy(form.ToDensity()),
            DenseKets dense => Stored(Thinned(new(form.Width, dense.Kets.Compressed()))),
            _ => Stored(form.ToSparse().Compressed()),
        };

    private static bool IsLarge(int width, double size) => width > SmallWidth && size > SmallSize;

    public static bool FavoursDense(int width, double rank, double size) =>
        Math.ScaleB(rank, width) <= SparseCost * size;

    /// <summary>Kets make gates cheaper by 2^width / rank, but merging them costs rank² × 2^width against a matrix's 4^width.</summary>
    private static bool FavoursMatrix(int width, double rank) =>
        rank > FewKets
        && (width <= 10 ? rank * rank >= Math.ScaleB(4, width) : rank >= Math.ScaleB(1, width - 3));

    /// <summary>The cheapest of the forms that store amplitudes.</summary>
    public static Form Stored(Form form) =>
        !FavoursDense(form.Width, form.Rank, form.Size) ? form.ToSparse()
        : FavoursMatrix(form.Width, form.Rank) ? form.ToDensity()
        : form.ToDense();

    /// <summary>A matrix whose rank has fallen, as kets again.</summary>
    private static Form Slimmed(Form form) =>
        form is DensityMatrix density && density.Matrix.CholeskyFactor(1 << (form.Width / 2 + 1)) is { } kets
            ? Thinned(new(form.Width, kets))
        : form is DenseKets dense ? Thinned(dense)
        : form;

    /// <summary>Kets that have become mostly zero, as sparse ones.</summary>
    private static Form Thinned(DenseKets dense)
    {
        var room = dense.Size / (2 * SparseCost);
        foreach (var amplitude in dense.Kets.Values)
        {
            if (ComplexSpan.Square(amplitude) > Form.Dust && --room < 0)
                return dense;
        }

        return dense.ToSparse();
    }
}
