// Water waves on a level bed, in closed form (Dean and Dalrymple 1991).
#pragma once

namespace wavetank {

struct StillWater {
    double depth = 1;
    double gravity = 9.81;

    /// The k of omega^2 = g k tanh(k h).
    double wavenumber(double period) const;
    double wavelength(double period) const;
    double phase_speed(double wavelength) const;
    /// A wave's height over the stroke of the piston that makes it (Biesel and Suquet 1951):
    ///   H / S = 2 (cosh 2kh - 1) / (sinh 2kh + 2kh)
    double height_per_stroke(double period) const;
    /// The highest regular wave that does not break: 0.142 L tanh(k h) (Miche 1944), and no more than a solitary one.
    double highest_wave(double period) const;
    /// 0.78 h (McCowan 1894).
    double highest_solitary_wave() const;
    /// sqrt(g (h + H)).
    double solitary_speed(double height) const;
};

/// The JONSWAP spectrum (Hasselmann et al. 1973) but for a factor, at a frequency given as a multiple of the peak's.
double jonswap_shape(double frequency, double peakedness);

}  // namespace wavetank
