using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Quadrature;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Confidence;

/// <summary>The likelihood interval of one unknown whose likelihood has no maximum, but levels off toward one end of its range.</summary>
/// <remarks>With no failures, for instance, it holds every value at which the log-likelihood is within z² / 2 of its limit, 0.</remarks>
internal sealed class ProfileBound(Request request, Likelihood likelihood)
{
    private const int Steps = 96;

    private readonly int unknown = request.Unknowns[0];
    private readonly Bounds bounds = request.Model.Domains[request.Unknowns[0]];
    private readonly double[] point = [.. request.Known];
    private double bound;
    private int side, firstInside;

    /// <summary>Finds the one finite end for the likelihood's present sample. False if there is none, or no limit.</summary>
    public bool TryFind(double z)
    {
        for (side = -1; side <= 1; side += 2)
        {
            double limit = LogLikelihood(Node(Steps));
            if (!(Math.Abs(limit - LogLikelihood(Node(Steps - 1))) < 1e-9))
                continue;

            Excess excess = new(this, limit - z * z / 2);
            double here = z * z / 2;
            for (firstInside = Steps; firstInside > -Steps; firstInside--)
            {
                double next = excess.At(Node(firstInside - 1));
                if (!(next <= z * z / 2 + 1e-9))
                    break;
                if (next < 0)
                    return !double.IsNaN(bound = Search.Root(ref excess, Node(firstInside), here, Node(firstInside - 1), next, 0));
                here = next;
            }
        }

        return false;
    }

    /// <summary>A target's interval: its value at the bound, and the end of its range. NaN if it turns back between them.</summary>
    public (double Lower, double Upper) Of(TargetFunction target)
    {
        double first = target.Value(At(bound)), last = first;
        (bool rises, bool falls) = (false, false);
        for (int i = firstInside; i <= Steps; i++)
        {
            double value = target.Value(At(Node(i))), noise = 1e-9 * Math.Abs(last);
            (rises, falls) = (rises || value > last + noise, falls || value < last - noise);
            last = double.IsNaN(value) ? last : value;
        }

        return rises == falls || !double.IsFinite(first) ? (double.NaN, double.NaN)
            : rises ? (first, target.Range.Upper) : (target.Range.Lower, first);
    }

    /// <summary>Unconstrained coordinates that run toward the present side: out to e^±300, to 1e43 on a line, or to a finite end.</summary>
    private double Node(int i) => side * (bounds.IsLine ? Math.Sinh(100.0 * i / Steps)
        : (bounds.HasUpper && side * i > 0 ? 34 : 300) * Math.Sinh(4.0 * i / Steps) / Math.Sinh(4));

    private double LogLikelihood(double free) => likelihood.Value(At(free));

    private double[] At(double free)
    {
        point[unknown] = bounds.FromFree(free);
        return point;
    }

    private readonly struct Excess(ProfileBound profile, double threshold) : IFunction
    {
        public double At(double x) => profile.LogLikelihood(x) - threshold;
    }
}
