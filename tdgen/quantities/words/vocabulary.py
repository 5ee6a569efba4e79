"""Lists of words, by what they do to an answer. A hyphen joins the words of a phrase.

Case and accents are free. For single words, so are the Arabic article and the ending of a plural, a feminine
or an adverb.
"""

# They say nothing by themselves: "la parabole qui part de Hg" is "parabole part Hg".
GRAMMAR = """
le la les l un une de du des d a au aux en et qui que qu puis ensuite enfin the an of that which and then
next finally in par by reglage regulation variation control
ثم و على في
"""

# They leave any answer as it is.
NEUTRAL = """
je j on nous il elle ce c ca cela cet cette se s y mon ma mes notre son sa ses leur me m
ai avons ont est sont etre sera vaut valent fait faut doit donne egal egaux besoin necessaire
trouve trouver trouvons obtient obtiens obtenons obtenu lit lis lisons lu lire prend prends prenons pris
choisi choisis choisit choisir choisissons retient retiens retenu adopte utilise utiliser deduit deduis
calcule calculer calculons mesure arrondi arrondit monte monter installe installer couple coupler agit
donc alors ainsi soit voila voici finalement abord vers selon sur dans par pour avec depuis via comme
bien bon bonne juste exact exactement correct oui ok merci bonjour salam monsieur madame svp
reponse rep resultat valeur solution choix option lettre question numero final total seul identique
ordre classement demonstration preuve affirmation etape application numerique expression equation formule
graphe graphique graphiquement courbe figure tableau abaque diagramme lecture calcul methode loi theoreme
interpolation lineaire iteration intersection point fonctionnement allure type cas regime ecoulement zone
pompe machine roue etage cellule essai groupe moteur arbre axe montage couplage association reglage
conduite tuyau branche troncon reseau installation reservoir puits plan niveau surface eau huile
debit hauteur charge manometrique geometrique puissance pression vitesse rotation rendement energie perte
diametre longueur cote nombre coefficient facteur resistance frottement rabattement marge variation
hydraulique absorbe utile electrique consomme consommation specifique theorique nominal normalise
meme same datum reference creer cree fournit fournir debite refoule atteint mettre met
commercial disponible requis centrifuge turbulent reynolds bernoulli colebrook moody blasius poiseuille
i we it its my our this there is are be was have has will would need needs needed must should equal equals
get gets got find found obtain obtained read take choose chose chosen use used gives give calculated
computed measured rounded connect connected mounted so thus hence therefore from on at by for with to as
using yes right exactly thanks sir please answer ans result value choice letter number only identical
order ranking proof statement step formula graph graphically chart plot curve line table diagram reading
method law operating duty shape case flow rate flowrate discharge head height static power pressure speed
velocity efficiency energy loss losses diameter length elevation friction drawdown margin
pump impeller stage trial test run motor shaft axis coupling pipe branch system network tank water oil
hydraulic absorbed useful electrical specific theoretical standard available required centrifugal
هو هي هذا هذه نجد وجدت وجدنا نحصل تحصلت نختار اختار نحتاج يجب يلزم يكون تكون اذن منه لدينا من عند حسب الى
جواب اجابة نتيجة قيمة حل اختيار رقم ترتيب منحنى بيان بيانيا جدول حساب نقطة تشغيل نظام جريان ربط توصيل
مضخة مضخات مرحلة مراحل تجربة محور تدفق صبيب غزارة ارتفاع علو استطاعة قدرة ضغط سرعة مردود كفاءة طاقة ضياع قطر
عدد معامل
ماء سطح مستوى انبوب مضطرب كلي نعم شكرا lqit l9it
"""

# They leave a number as it is, but may tell one choice from another.
QUALITIES = """
serie series parallele parallel laminaire laminar lisse smooth rugueux rough transition transitional turbine
max maxi maximum maximal maximaux min mini minimum minimal optimal opt optimum moyen moyenne mean average
relatif relative gauge effectif singuliere minor cinetique kinetic dynamique dynamic statique piezometrique
volumetrique mecanique global aspiration refoulement suction vanne valve bypass entree sortie inlet outlet
apres haut droite parabole parabola nouveau nouvelle new reel pole paire pair hmt hm hs hg hf hr hp hn qf qp
qs qv qmax npsh npshd npshr ns re dn dh dp pa pe ph pu eta lambda delta phi
توازي تسلسل توالي صفائحي
"""

# Whole phrases that hold a doubtful word and are harmless beside a number.
HARMLESS = """
pas-de-cavitation ne-cavite-pas no-cavitation sans-cavitation sans-unite sans-dimension sans-arrondi
non-arrondi plus-proche plus-haute plus-haut le-plus-economique a-peu-pres bien-sur
"""

# With one of these, the number or the option beside it may not be what is claimed.
NEGATIONS = """
pas non ne ni jamais aucun rien sauf hormis faux fausse incorrect impossible erreur different contraire
inverse oppose lieu annule ignorez oubliez not no nor never none except false wrong error mistake opposite
instead cannot isn-t don-t doesn-t can-t isnt dont ignore nope machi mechi mach
لا ليس ليست لم لن غير خطا خاطئ عكس ماشي مش
"""
HEDGES = """
ou or sinon otherwise either versus vs mais but si if peut peux pourrait maybe perhaps possibly possible
probably probable probablement surement doute pense crois suppose semble dirais hasard pif jsp idk sais
incertain think guess believe might may could unsure uncertain doubt random copie verifier confirmer wala
wela balak yemken waqil wa9il
او ام ربما لكن اظن اعتقد ممكن يمكن
"""
BOUNDS = """
moins plus inferieur superieur inf sup entre jusqu depasse dela deca presque quasi quelques poussieres less
more least most fewer greater lower higher larger smaller bigger between over up-to exceeds beyond
et-au-dessus et-en-dessous et-au-dessous and-above and-below and-under trop almost nearly minus
اقل اكثر اكبر اصغر بين ناقص زائد
"""
SCALES = """
vingt trente quarante cinquante soixante twenty thirty forty fifty sixty seventy eighty ninety cent mille
million milliard dizaine centaine millier demi moitie tiers quart double triple fois multiplie divise carre
cube racine virgule puissance-dix chaque chacun absolu abs kilo mega milli hundred thousand billion half
third quarter twice times divided squared cubed root each apiece absolute par-pompe par-etage par-branche
par-conduite par-roue per-pump per-stage per-branch per-pipe sqrt log ln exp
الف الاف مليون مئة نصف ضعف ربع لكل جذر
"""

# After a number, they give its sign.
ABOVE = "dessus above positif positive فوق موجب"
BELOW = """
dessous sous bas down downward below under beneath underwater submerged negatif negative immerge noye deep
تحت اسفل سالب
"""
# These do so before it too.
SIGNING_NOUNS = "depression vide vacuum profondeur depth عمق"

COUNTING = (
    "zero un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize",
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen",
    "صفر واحد اثنان ثلاثة اربعة خمسة ستة سبعة ثمانية تسعة عشرة",
    "صفر واحدة اثنين ثلاث اربع خمس ست سبع ثمان تسع عشر",
)
OTHER_COUNTS = {"une": 1, "مضختان": 2, "مضختين": 2, "زوج": 2, "zouj": 2}
ORDINALS = (
    "premier premiere first اول اولى",
    "deuxieme ii second seconde ثاني ثانية",
    "troisieme iii third ثالث ثالثة",
    "quatrieme iv fourth رابع رابعة",
    "cinquieme fifth خامس خامسة",
    "sixieme sixth سادس سادسة",
)

# In a choice, the words of a line mean the same, whether the exercise or the student wrote them.
SYNONYMS = """
pompe pump مضخة
turbine توربين توربينة عنفة
essai trial test run experience manip تجربة اختبار محاولة
serie series تسلسل توالي متسلسل
parallele parallel توازي تفرع متوازي
oui yes نعم
non no لا
croissante croissant ascendante ascendant montante montant croit monte augmente rising increasing ascending rises increases upward متزايد صاعد تصاعدي
decroissante decroissant descendante descendant decroit descend falling decreasing descending falls decreases downward متناقص نازل تنازلي
horizontal horizontale plate flat افقي
constant constante ثابت
vertical verticale عمودي شاقولي راسي
droite line مستقيم خط
parabole parabola قطع-مكافئ
part partant passant-par passe-par through commence demarre issue starts starting begins
lisse smooth املس ناعم
rugueux rugueuse rough خشن
transition transitoire transitional intermediaire انتقالي
vitesse speed variateur vfd سرعة
vanne vannage laminage etranglement valve throttling صمام
bypass by-pass bipasse bypasse derivation
dernier derniere last اخير
toutes tous all كل جميع كلها
reduire reduit reduction diminuer diminue baisser reduce reduced decrease تقليل تخفيض خفض انقاص نقلل نخفض
conserver conserve garder garde maintenir maintient keep kept maintain ابقاء حفاظ نحافظ
cavite cavitation cavitates caviter cavitate تكهف
sanscavitation sans-cavitation pas-de-cavitation ne-cavite-pas no-cavitation does-not-cavitate
marge margin هامش
respectee respecte محترم
suffisante suffisant sufficient كاف كافي
insuffisante insuffisant insufficient غير-كاف غير-كافي
monocellulaire un-seul-etage 1-etage one-stage احادية-المرحلة احادية-الخلية احادية
multicellulaire multietage multietagee متعددة-المراحل متعددة-الخلايا متعددة
pression pressure ضغط
haute-pression ضغط-عال ضغط-عالي ضغط-مرتفع
basse-pression ضغط-منخفض
axial axiale محورية
"""  # noqa: E501
