\ Choose sites for radio masts, to reach the most households (in hundreds).
\ Neighbouring sites interfere. Seven lie round a lake, and three up the valleys.
Maximize
 households: 11 harbour + 12 mill + 10 church + 12 school + 11 quarry + 12 bridge + 11 inn
           + 4 farm + 3 ridge + 2 pass
Subject To
 shore1:  harbour + mill <= 1
 shore2:  mill + church <= 1
 shore3:  church + school <= 1
 shore4:  school + quarry <= 1
 shore5:  quarry + bridge <= 1
 shore6:  bridge + inn <= 1
 shore7:  inn + harbour <= 1
 valley1: mill + farm <= 1
 valley2: farm + ridge <= 1
 valley3: ridge + church <= 1
 valley4: quarry + pass <= 1
Binary
 harbour mill church school quarry bridge inn farm ridge pass
End
