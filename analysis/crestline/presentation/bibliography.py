"""The works that Crestline's methods come from."""

from typing import NamedTuple


class Work(NamedTuple):
    cited_as: str  # as in running text, such as "Middleton and Thompson (1986)"
    reference: str  # in full: "Middleton, J. F., and Thompson, K. R. (1986). Title. Journal, volume, pages."
    is_read: bool = False  # in the original; the others' methods were taken at second hand


WORKS: dict[str, Work] = {
    "ackers-ruxton": Work(
        "Ackers and Ruxton (1975)",
        "Ackers, P., and Ruxton, T. D. (1975). Extreme levels arising from meteorological surges. "
        "Proceedings of the 14th Coastal Engineering Conference, Copenhagen, 1974, volume 1, 69–86. "
        "American Society of Civil Engineers, New York.",
    ),
    "alcock": Work(
        "Alcock (1984)",
        "Alcock, G. A. (1984). Parameterizing extreme still water levels and waves in design level studies. "
        "Institute of Oceanographic Sciences, Report 183.",
        is_read=True,
    ),
    "skew-surge": Work(
        "Batstone and others (2013)",
        "Batstone, C., Lawless, M., Tawn, J., Horsburgh, K., Blackman, D., McMillan, A., Worth, D., Laeger, "
        "S., and Hunt, T. (2013). A UK best-practice approach for extreme sea-level analysis along complex "
        "topographic coastlines. Ocean Engineering, 71, 28–39.",
    ),
    "battjes": Work(
        "Battjes (1970)",
        "Battjes, J. A. (1970). Long-term wave height distribution at seven stations around the British "
        "Isles. National Institute of Oceanography, Internal Report A.44.",
    ),
    "bell": Work(
        "Bell (1971)",
        "Bell, A. O. (1971). North Sea wave spectra. North Sea Environmental Study Group.",
    ),
    "besley": Work(
        "Besley (1999)",
        "Besley, P. (1999). Wave overtopping of seawalls: design and assessment manual. Environment Agency, "
        "Bristol, R&D Technical Report W178.",
    ),
    "binnie": Work(
        "Binnie and Partners (1980)",
        "Binnie and Partners (1980). Feasibility report on flood defences between Sandwich and Deal. Volume "
        "4, appendices C, D and E.",
    ),
    "bretschneider": Work(
        "Bretschneider (1973)",
        "Bretschneider, C. L. (1973). Prediction of waves and currents. Look Lab/Hawaii, 3, 1–17.",
    ),
    "caldwell": Work(
        "Caldwell, Merrifield and Thompson (2015)",
        "Caldwell, P. C., Merrifield, M. A., and Thompson, P. R. (2015). Sea level measured by tide gauges "
        "from global oceans: the Joint Archive for Sea Level holdings (NCEI Accession 0019568). NOAA "
        "National Centers for Environmental Information. doi:10.7289/V5V40S7W.",
        is_read=True,
    ),
    "carter": Work(
        "Carter (1982)",
        "Carter, D. J. T. (1982). Prediction of wave height and period for a constant wind velocity using "
        "the JONSWAP results. Ocean Engineering, 9, 17–33.",
    ),
    "cerc-1977": Work(
        "CERC (1977)",
        "CERC (1977). Shore protection manual. US Army Coastal Engineering Research Center. US Government "
        "Printing Office, Washington.",
    ),
    "cerc": Work(
        "CERC (1984)",
        "CERC (1984). Shore protection manual, 4th edition. US Army Corps of Engineers, Coastal Engineering "
        "Research Center, Vicksburg.",
    ),
    "challenor": Work(
        "Challenor (1982a)",
        "Challenor, P. G. (1982a). A new method for the analysis of extremes applicable to one year's data. "
        "Institute of Oceanographic Sciences, Report 142.",
    ),
    "challenor-annual": Work(
        "Challenor (1982b)",
        "Challenor, P. G. (1982b). A new distribution for annual extremes of environmental variables. "
        "Quarterly Journal of the Royal Meteorological Society, 108, 975–980.",
    ),
    "codiga": Work(
        "Codiga (2011)",
        "Codiga, D. L. (2011). Unified tidal analysis and prediction using the UTide Matlab functions. "
        "Graduate School of Oceanography, University of Rhode Island, Technical Report 2011-01.",
        is_read=True,
    ),
    "coles": Work(
        "Coles (2001)",
        "Coles, S. (2001). An introduction to statistical modeling of extreme values. Springer, London.",
    ),
    "coles-heffernan-tawn": Work(
        "Coles, Heffernan and Tawn (1999)",
        "Coles, S., Heffernan, J. E., and Tawn, J. A. (1999). Dependence measures for extreme value "
        "analyses. Extremes, 2, 339–365.",
    ),
    "darbyshire-draper": Work(
        "Darbyshire and Draper (1963)",
        "Darbyshire, M., and Draper, L. (1963). Forecasting wind-generated sea waves. Engineering, 195, "
        "482–484.",
    ),
    "davison-smith": Work(
        "Davison and Smith (1990)",
        "Davison, A. C., and Smith, R. L. (1990). Models for exceedances over high thresholds (with "
        "discussion). Journal of the Royal Statistical Society, Series B, 52, 393–442.",
    ),
    "de-young": Work(
        "De Young and Pfafflin (1975)",
        "De Young, R. K., and Pfafflin, J. R. (1975). Recurrence intervals of abnormally high tides by "
        "superposition of storm surges over astronomical tide. Proceedings of Civil Engineering in the "
        "Oceans III, 79–88. American Society of Civil Engineers, New York.",
    ),
    "douglas-peucker": Work(
        "Douglas and Peucker (1973)",
        "Douglas, D. H., and Peucker, T. K. (1973). Algorithms for the reduction of the number of points "
        "required to represent a digitized line or its caricature. The Canadian Cartographer, 10, 112–122.",
    ),
    "efron": Work(
        "Efron (1981)",
        "Efron, B. (1981). Nonparametric standard errors and confidence intervals. Canadian Journal of "
        "Statistics, 9, 139–158.",
    ),
    "eurotop": Work(
        "EurOtop (2018)",
        "EurOtop (2018). Manual on wave overtopping of sea defences and related structures, 2nd edition. By "
        "Van der Meer, J. W., Allsop, N. W. H., Bruce, T., De Rouck, J., Kortenhaus, A., Pullen, T., "
        "Schüttrumpf, H., Troch, P., and Zanuttigh, B. www.overtopping-manual.com.",
    ),
    "ferro-segers": Work(
        "Ferro and Segers (2003)",
        "Ferro, C. A. T., and Segers, J. (2003). Inference for clusters of extreme values. Journal of the "
        "Royal Statistical Society, Series B, 65, 545–556.",
    ),
    "foreman": Work(
        "Foreman (1977)",
        "Foreman, M. G. G. (1977). Manual for tidal heights analysis and prediction. Institute of Ocean "
        "Sciences, Patricia Bay, Pacific Marine Science Report 77-10.",
    ),
    "fox-kemper": Work(
        "Fox-Kemper and others (2021)",
        "Fox-Kemper, B., and others (2021). Ocean, cryosphere and sea level change. Chapter 9 of Climate "
        "Change 2021: The Physical Science Basis, the contribution of Working Group I to the IPCC's Sixth "
        "Assessment Report, 1211–1362. Cambridge University Press.",
    ),
    "goda": Work(
        "Goda (1975)",
        "Goda, Y. (1975). Irregular wave deformation in the surf zone. Coastal Engineering in Japan, 18, "
        "13–26.",
    ),
    "graff": Work(
        "Graff (1981)",
        "Graff, J. (1981). An investigation of the frequency distributions of annual sea level maxima at "
        "ports around Great Britain. Estuarine, Coastal and Shelf Science, 12, 389–449.",
    ),
    "gringorten": Work(
        "Gringorten (1963)",
        "Gringorten, I. I. (1963). A plotting rule for extreme probability paper. Journal of Geophysical "
        "Research, 68, 813–814.",
    ),
    "hamon-middleton": Work(
        "Hamon and Middleton (1989)",
        "Hamon, B. V., and Middleton, J. F. (1989). Return periods of extreme sea levels: the exceedance "
        "probability method. International Hydrographic Review.",
        is_read=True,
    ),
    "hasselmann": Work(
        "Hasselmann and others (1973)",
        "Hasselmann, K., and others (1973). Measurements of wind-wave growth and swell decay during the "
        "Joint North Sea Wave Project (JONSWAP). Deutsche Hydrographische Zeitschrift, Ergänzungsheft, "
        "Reihe A (8), 12.",
    ),
    "hirsch-stedinger": Work(
        "Hirsch and Stedinger (1987)",
        "Hirsch, R. M., and Stedinger, J. R. (1987). Plotting positions for historical floods and their "
        "precision. Water Resources Research, 23, 715–727.",
    ),
    "hogben-miller": Work(
        "Hogben and Miller (1980)",
        "Hogben, N., and Miller, B. L. P. (1980). Synthesis of wave climate: an alternative approach. "
        "National Maritime Institute, Report R76.",
    ),
    "hosking": Work(
        "Hosking (1990)",
        "Hosking, J. R. M. (1990). L-moments: analysis and estimation of distributions using linear "
        "combinations of order statistics. Journal of the Royal Statistical Society, Series B, 52, 105–124.",
    ),
    "jenkinson": Work(
        "Jenkinson (1955)",
        "Jenkinson, A. F. (1955). The frequency distribution of the annual maximum (or minimum) values of "
        "meteorological elements. Quarterly Journal of the Royal Meteorological Society, 81, 158–171.",
    ),
    "ledford-tawn": Work(
        "Ledford and Tawn (1996)",
        "Ledford, A. W., and Tawn, J. A. (1996). Statistics for near independence in multivariate extreme "
        "values. Biometrika, 83, 169–187.",
    ),
    "lennon": Work(
        "Lennon (1963)",
        "Lennon, G. W. (1963). A frequency investigation of abnormally high tidal levels at certain west "
        "coast ports. Proceedings of the Institution of Civil Engineers, 25, 451–483.",
    ),
    "longuet-higgins": Work(
        "Longuet-Higgins (1983)",
        "Longuet-Higgins, M. S. (1983). On the joint distribution of wave periods and amplitudes in a "
        "random wave field. Proceedings of the Royal Society of London, A389, 241–258.",
    ),
    "mendez": Work(
        "Méndez and others (2007)",
        "Méndez, F. J., Menéndez, M., Luceño, A., and Losada, I. J. (2007). Analyzing monthly extreme sea "
        "levels with a time-dependent GEV model. Journal of Atmospheric and Oceanic Technology, 24, "
        "894–911.",
        is_read=True,
    ),
    "middleton-thompson": Work(
        "Middleton and Thompson (1986)",
        "Middleton, J. F., and Thompson, K. R. (1986). Return periods of extreme sea levels from short "
        "records. Journal of Geophysical Research, 91, 11707–11716.",
        is_read=True,
    ),
    "olsen": Work(
        "Olsen (1978)",
        "Olsen, R. J. (1978). Note on the uniqueness of the maximum likelihood estimator for the Tobit "
        "model. Econometrica, 46, 1211–1215.",
    ),
    "owen": Work(
        "Owen (1980)",
        "Owen, M. W. (1980). Design of seawalls allowing for wave overtopping. Hydraulics Research Station, "
        "Wallingford, Report EX 924.",
    ),
    "pickands": Work(
        "Pickands (1975)",
        "Pickands, J. (1975). Statistical inference using extreme order statistics. Annals of Statistics, "
        "3, 119–131.",
    ),
    "pugh-vassie": Work(
        "Pugh and Vassie (1979)",
        "Pugh, D. T., and Vassie, J. M. (1979). Extreme sea levels from tide and surge probability. "
        "Proceedings of the 16th Coastal Engineering Conference, Hamburg, 1978, volume 1, 911–930. American "
        "Society of Civil Engineers, New York.",
    ),
    "rice": Work(
        "Rice (1954)",
        "Rice, S. O. (1954). The mathematical analysis of random noise. In Wax, N. (editor), Noise and "
        "stochastic processes, 133–294. Dover, New York.",
    ),
    "rubin": Work(
        "Rubin (1981)",
        "Rubin, D. B. (1981). The Bayesian bootstrap. Annals of Statistics, 9, 130–134.",
    ),
    "sobey": Work(
        "Sobey (2005)",
        "Sobey, R. J. (2005). Extreme low and high water levels. Coastal Engineering, 52, 63–77.",
        is_read=True,
    ),
    "stedinger-cohn": Work(
        "Stedinger and Cohn (1986)",
        "Stedinger, J. R., and Cohn, T. A. (1986). Flood frequency analysis with historical and paleoflood "
        "information. Water Resources Research, 22, 785–793.",
    ),
    "taw": Work(
        "TAW (2002)",
        "TAW (2002). Technical report: wave run-up and wave overtopping at dikes. By Van der Meer, J. W. "
        "Technical Advisory Committee on Flood Defence, the Netherlands.",
    ),
    "tayfun": Work(
        "Tayfun (1979)",
        "Tayfun, M. A. (1979). Joint occurrences in coastal flooding. Journal of the Waterways, Port, "
        "Coastal and Ocean Division, American Society of Civil Engineers, 105, 107–123.",
    ),
    "tobin": Work(
        "Tobin (1958)",
        "Tobin, J. (1958). Estimation of relationships for limited dependent variables. Econometrica, 26, "
        "24–36.",
    ),
    "clash": Work(
        "Van der Meer, Verhaeghe and Steendam (2009)",
        "Van der Meer, J. W., Verhaeghe, H., and Steendam, G. J. (2009). The new wave overtopping database "
        "for coastal structures. Coastal Engineering, 56, 108–120.",
    ),
    "van-gent": Work(
        "Van Gent (2021)",
        "Van Gent, M. R. A. (2021). [On the overtopping of caisson breakwaters by oblique waves.] Coastal "
        "Engineering. doi:10.1016/j.coastaleng.2020.103834.",
    ),
    "vrijling": Work(
        "Vrijling, Janssen and Bruinsma (1983)",
        "Vrijling, J. K., Janssen, J. P. F. M., and Bruinsma, J. (1983). A practical method to obtain wave "
        "and storm surge conditions for predictions and probabilistic calculations. In Sundermann, J., and "
        "Lenz, W. (editors), North Sea dynamics, 233–247. Springer, Berlin.",
    ),
    "walden": Work(
        "Walden, Prescott and Webber (1982)",
        "Walden, A. T., Prescott, P., and Webber, N. B. (1982). An alternative approach to the joint "
        "probability method for extreme high sea level computations. Coastal Engineering, 6, 71–82.",
    ),
}
